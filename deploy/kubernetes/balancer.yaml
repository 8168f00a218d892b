apiVersion: apps/v1
kind: Deployment
metadata:
  name: balancer
spec:
  # Each balancer has its own hash ring, so with two an xi may be cached on two replicas.
  replicas: 2
  selector:
    matchLabels: {app: skewd-balancer}
  template:
    metadata:
      labels: {app: skewd-balancer}
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: haproxy
          image: docker.io/library/haproxy:2.6
          env:
            - {name: BALANCER_CERTIFICATE, value: /run/certificate/skewd.pem}
            - {name: REPLICAS_NAME, value: replicas.skewd.svc.cluster.local}
          ports:
            - {name: https, containerPort: 8443}
          livenessProbe:
            tcpSocket: {port: https}
          readinessProbe:
            httpGet: {path: /readyz, port: https, scheme: HTTPS}
            periodSeconds: 2
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 512Mi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: configuration, mountPath: /usr/local/etc/haproxy, readOnly: true}
            - {name: certificate, mountPath: /run/certificate, readOnly: true}
      volumes:
        - name: configuration
          configMap: {name: balancer}
        - name: certificate
          secret: {secretName: certificate}
---
apiVersion: v1
kind: Service
metadata:
  name: balancer
spec:
  type: LoadBalancer
  selector: {app: skewd-balancer}
  ports:
    - {name: https, port: 443, targetPort: https}
