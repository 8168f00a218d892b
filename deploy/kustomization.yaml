# kubectl apply -k deploy, with the same two files in deploy/secrets/ as compose.yaml needs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: skewd # also in REPLICAS_NAME, in kubernetes/balancer.yaml
resources:
  - kubernetes/namespace.yaml
  - kubernetes/replicas.yaml
  - kubernetes/balancer.yaml
# patches:
#   - path: kubernetes/pdf-sets.yaml
images:
  - name: skewd
    newName: registry.example.org/skewd # where you pushed the image
    newTag: 1.2.0
configMapGenerator:
  - name: balancer
    files: [haproxy.cfg]
secretGenerator:
  - name: token
    files: [secrets/token]
  - name: certificate
    files: [secrets/skewd.pem]
