# Headless, because replicas hold different rows: the master must reach each one, not any one.
apiVersion: v1
kind: Service
metadata:
  name: party
spec:
  clusterIP: None
  # The master probes each replica itself. This way DNS caches catch up while a pod starts.
  publishNotReadyAddresses: true
  ports:
    - {name: https, port: 8443, targetPort: https}
