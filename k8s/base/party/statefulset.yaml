apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: party
spec:
  serviceName: party
  replicas: 1
  podManagementPolicy: Parallel
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
        prometheus.io/path: /actuator/prometheus
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: party}
      containers:
        - name: node
          image: phasor-node:0.2.0
          env:
            - {name: PHASOR_NODE_SHARED_STUDY_KEY_FILE, value: /run/phasor-study/study.key}
          ports:
            - {name: https, containerPort: 8443}
            - {name: management, containerPort: 9090}
          # Three eighths of the memory hold blocks. No CPU limit: a round waits for its slowest node.
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            timeoutSeconds: 10
            failureThreshold: 6
          # A drain or a rollout takes the next pod once this one is ready. By then the masters
          # must have its new address, and DNS caches can lag by 40 s.
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: management}
            initialDelaySeconds: 45
            periodSeconds: 5
            timeoutSeconds: 10
          volumeMounts:
            - {name: credentials, mountPath: /run/phasor, readOnly: true}
            - {name: study-key, mountPath: /run/phasor-study, readOnly: true}
            - {name: data, mountPath: /var/lib/phasor}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: credentials
          secret: {secretName: party, defaultMode: 288} # 0440
        # The party makes this one itself, to give its replicas one key. Without it each uses its own.
        - name: study-key
          secret: {secretName: party-study-key, optional: true, defaultMode: 288}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
