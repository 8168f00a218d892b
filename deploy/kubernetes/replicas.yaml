apiVersion: apps/v1
kind: Deployment
metadata:
  name: replicas
spec: # the autoscaler sets the number
  selector:
    matchLabels: {app: skewd}
  template:
    metadata:
      labels: {app: skewd}
    spec:
      # A Service named skewd would otherwise set SKEWD_PORT to "tcp://...".
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: skewd
          image: skewd
          env:
            - {name: SKEWD_TOKEN_FILE, value: /run/token/token}
            - {name: SKEWD_DRAIN_SECONDS, value: "5"}
          ports:
            - {name: http, containerPort: 8080}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
          resources: # skewd sizes itself to the limits
            requests: {cpu: "1", memory: 2560Mi}
            limits: {cpu: "2", memory: 2560Mi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: token, mountPath: /run/token, readOnly: true}
      volumes:
        - name: token
          secret: {secretName: token}
---
# Headless, so that the balancer sees each replica's own address.
apiVersion: v1
kind: Service
metadata:
  name: replicas
spec:
  clusterIP: None
  selector: {app: skewd}
  ports:
    - {name: http, port: 8080}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: replicas
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: replicas}
  minReplicas: 2
  maxReplicas: 12 # haproxy.cfg has 16 slots, and a rollout adds a quarter
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: replicas
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: skewd}
