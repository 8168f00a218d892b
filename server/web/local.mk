# The dashboard. server/local.mk builds these into the binary, and distributes them.
WEB_FILES = \
	server/web/base.css \
	server/web/dashboard.css \
	server/web/icon.svg \
	server/web/index.html \
	server/web/js/api.js \
	server/web/js/controls.js \
	server/web/js/curves/compute.js \
	server/web/js/curves/plots.js \
	server/web/js/curves/points.js \
	server/web/js/curves/report.js \
	server/web/js/dom.js \
	server/web/js/files/export.js \
	server/web/js/files/import.js \
	server/web/js/files/snippets.js \
	server/web/js/format.js \
	server/web/js/latest.js \
	server/web/js/link.js \
	server/web/js/main.js \
	server/web/js/model-editor.js \
	server/web/js/models.js \
	server/web/js/plot/axes.js \
	server/web/js/plot/chart.js \
	server/web/js/plot/decorate.js \
	server/web/js/plot/image.js \
	server/web/js/plot/palette.js \
	server/web/js/plot/panels.js \
	server/web/js/plot/text.js \
	server/web/js/presets.js \
	server/web/js/problems.js \
	server/web/js/reference/main.js \
	server/web/js/reference/schema.js \
	server/web/js/request.js \
	server/web/js/types.js \
	server/web/reference.css \
	server/web/reference.html \
	server/web/vendor/uplot/LICENSE \
	server/web/vendor/uplot/uPlot.esm.js \
	server/web/vendor/uplot/uPlot.min.css

EXTRA_DIST += .npmrc eslint.config.js package.json package-lock.json tsconfig.json \
	server/web/vendor/uplot/uPlot.esm.d.ts tests/web
