# A patch that gives the replicas the PDF sets of the claim "pdf-sets", one folder for each set.
# Make that claim with a volume that many nodes can read, and list this file in kustomization.yaml.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: replicas
spec:
  selector:
    matchLabels: {app: skewd}
  template:
    spec:
      containers:
        - name: skewd
          volumeMounts:
            - {name: pdf-sets, mountPath: /pdfsets, readOnly: true}
      volumes:
        - name: pdf-sets
          persistentVolumeClaim: {claimName: pdf-sets, readOnly: true}
