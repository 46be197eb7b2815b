apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs:
      app.kubernetes.io/name: phasor
      app.kubernetes.io/component: party
    includeSelectors: true
resources:
  - statefulset.yaml
  - service.yaml
  - network-policy.yaml
