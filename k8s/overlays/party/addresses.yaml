# A master outside this cluster cannot use the headless Service, and one balancer for all replicas
# would send a round to the wrong rows. So each replica gets an address, and the party's DNS name
# gets an A record for each. TLS passes through to the node.
apiVersion: v1
kind: Service
metadata:
  name: replica-0
spec:
  type: LoadBalancer
  # Keeps the master's address on its packets, for the network policy.
  externalTrafficPolicy: Local
  publishNotReadyAddresses: true
  selector: {statefulset.kubernetes.io/pod-name: party-0}
  ports:
    - {name: https, port: 8443, targetPort: https}
---
apiVersion: v1
kind: Service
metadata:
  name: replica-1
spec:
  type: LoadBalancer
  # Keeps the master's address on its packets, for the network policy.
  externalTrafficPolicy: Local
  publishNotReadyAddresses: true
  selector: {statefulset.kubernetes.io/pod-name: party-1}
  ports:
    - {name: https, port: 8443, targetPort: https}
