apiVersion: v1
kind: Namespace
metadata:
  name: skewd
  labels:
    pod-security.kubernetes.io/enforce: restricted
