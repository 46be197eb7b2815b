# TLS passes through to the master. Any master serves any owner, so one balancer does for all.
apiVersion: v1
kind: Service
metadata:
  name: master-for-owners
spec:
  type: LoadBalancer
  # Keeps an owner's address on its packets, for the network policy.
  externalTrafficPolicy: Local
  selector:
    app.kubernetes.io/name: phasor
    app.kubernetes.io/component: master
  ports:
    - {name: https, port: 8443, targetPort: https}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: master-from-owners
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: master}
  policyTypes: [Ingress]
  ingress:
    - from:
        # Narrow this to your owners' addresses.
        - ipBlock: {cidr: 0.0.0.0/0}
      ports: [{port: 8443}]
