# One budget over the pods of every party in the namespace. Only one party is spare, and a budget
# for each would let one drain take them all.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: party
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: phasor
      app.kubernetes.io/component: party
