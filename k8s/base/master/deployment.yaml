apiVersion: apps/v1
kind: Deployment
metadata:
  name: master
spec:
  # Jobs are leased from Postgres, so either master carries on the other's.
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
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
            matchLabels: {app.kubernetes.io/component: master}
      containers:
        - name: master
          image: phasor-master:0.2.0
          env:
            - {name: SERVER_PORT, value: "8443"}
            - {name: SERVER_SSL_BUNDLE, value: api}
            - {name: MANAGEMENT_SERVER_PORT, value: "9090"}
            - {name: SPRING_DATASOURCE_URL, value: "jdbc:postgresql://postgres:5432/phasor"}
            - {name: SPRING_DATASOURCE_USERNAME, value: phasor}
            # Long enough for a party's pod to move, start and show in DNS.
            - {name: PHASOR_PARTY_WAIT, value: 3m}
          ports:
            - {name: https, containerPort: 8443}
            - {name: management, containerPort: 9090}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          # Longer than the 10 minutes for which a starting master waits for Postgres.
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            periodSeconds: 2
            failureThreshold: 450
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: management}
            periodSeconds: 5
            timeoutSeconds: 10
          # The Service must drop this pod before the pod stops listening.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          volumeMounts:
            - {name: credentials, mountPath: /run/phasor, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: credentials
          secret: {secretName: master, defaultMode: 288} # 0440
        # Uploads are spooled here, encrypted.
        - name: tmp
          emptyDir: {}
