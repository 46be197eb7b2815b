# The images of every overlay. Put your registry in front of each newName.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - {name: phasor-master, newName: phasor-master, newTag: 0.2.0}
  - {name: phasor-node, newName: phasor-node, newTag: 0.2.0}
