# It can be applied alone, to upgrade this party or to deliver its credentials.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: phasor
nameSuffix: "-1"
labels:
  - pairs:
      app.kubernetes.io/instance: party-1
    includeSelectors: true
resources:
  - ../../../base/party
  - ../../../../credentials/party-1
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
            volumes: [{name: study-key, secret: {secretName: party-1-study-key}}]
