EXTRA_DIST += \
	.dockerignore \
	deploy/Dockerfile \
	deploy/compose.yaml \
	deploy/haproxy.cfg \
	deploy/kubernetes \
	deploy/kustomization.yaml \
	deploy/skewd.service
