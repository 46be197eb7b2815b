# Everything in one namespace. It shows the system, but this cluster's admins hold every share.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: phasor
resources:
  - ../../base/namespace
  - ../../base/master
  - ../../base/postgres
  - ../../../credentials/master
  - ../../../credentials/postgres
  - party-1
  - party-2
  - party-3
  - party-4
  - disruption-budget.yaml
components:
  - ../../images
