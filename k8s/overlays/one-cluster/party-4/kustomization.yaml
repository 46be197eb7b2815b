# It can be applied alone, to upgrade this party or to deliver its credentials.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: phasor
nameSuffix: "-4"
labels:
  - pairs:
      app.kubernetes.io/instance: party-4
    includeSelectors: true
resources:
  - ../../../base/party
  - ../../../../credentials/party-4
components:
  - ../../../images
replicas:
  - {name: party, count: 1}
patches:
  - patch: |-
      apiVersion: apps/v1
      kind: StatefulSet
      metadata: {name: party}
      spec:
        template:
          spec:
            volumes: [{name: study-key, secret: {secretName: party-4-study-key}}]
