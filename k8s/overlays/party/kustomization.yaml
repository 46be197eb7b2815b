# One party in its own cluster, with two replicas.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: phasor-party
resources:
  - ../../base/namespace
  - ../../base/party
  # The one folder that the owner gave you.
  - ../../../credentials/party-1
  - from-master.yaml
  - addresses.yaml
  - disruption-budget.yaml
# Each replica needs its own Service in addresses.yaml.
replicas:
  - {name: party, count: 2}
components:
  - ../../images
