# The owner's side: the master and its database. The parties run elsewhere.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: phasor
resources:
  - ../../base/namespace
  - ../../base/master
  - ../../base/postgres
  - ../../../credentials/master
  - ../../../credentials/postgres
  - to-parties.yaml
components:
  - ../../images
