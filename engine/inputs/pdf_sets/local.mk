libengine_la_SOURCES += \
	engine/inputs/pdf_sets/catalogue.c engine/inputs/pdf_sets/catalogue.h \
	engine/inputs/pdf_sets/findings.c engine/inputs/pdf_sets/findings.h \
	engine/inputs/pdf_sets/info.c engine/inputs/pdf_sets/info.h \
	engine/inputs/pdf_sets/member.c engine/inputs/pdf_sets/member.h \
	engine/inputs/pdf_sets/qcd.c engine/inputs/pdf_sets/qcd.h \
	engine/inputs/pdf_sets/sampler.c engine/inputs/pdf_sets/sampler.h \
	engine/inputs/pdf_sets/selection.c engine/inputs/pdf_sets/selection.h \
	engine/inputs/pdf_sets/set.c engine/inputs/pdf_sets/set.h
