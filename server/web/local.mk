# The dashboard. server/local.mk builds these into the binary, and distributes them.
WEB_FILES = server/web/index.html
