# Lets a study's owners reach the masters from outside the cluster. Add it to an overlay's components.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - from-owners.yaml
patches:
  - patch: |-
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: master
      spec:
        template:
          spec:
            containers:
              - name: master
                env:
                  # Put here the address that invitations are to have. This one is an example.
                  - {name: PHASOR_PUBLIC_URL, value: "https://phasor.example.org:8443"}
