libengine_la_SOURCES += \
	engine/numeric/aligned.h \
	engine/numeric/blas.c engine/numeric/blas.h \
	engine/numeric/elementary.h \
	engine/numeric/matrix.c engine/numeric/matrix.h \
	engine/numeric/numeric.h \
	engine/numeric/polynomial.c engine/numeric/polynomial.h \
	engine/numeric/product.c engine/numeric/product.h \
	engine/numeric/sparse.c engine/numeric/sparse.h \
	engine/numeric/vector.c engine/numeric/vector.h \
	engine/numeric/workspace.c engine/numeric/workspace.h
