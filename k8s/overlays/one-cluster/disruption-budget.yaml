# One budget over the pods of all parties: only one party is spare, and a budget for each would let
# one drain take them all.
#
# 75% lets one pod go out of four to seven. With more, set minAvailable to their number less one.
# maxUnavailable would not do: Kubernetes does not count a StatefulSet whose only pod has just been
# deleted, and would let a second party go in that moment.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: party
spec:
  minAvailable: 75%
  selector:
    matchLabels:
      app.kubernetes.io/name: phasor
      app.kubernetes.io/component: party
