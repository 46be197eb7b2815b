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
