include engine/inputs/pdf_sets/local.mk
