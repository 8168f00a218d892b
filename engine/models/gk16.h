/* By skew_gk16_gpd, and then NULL. */
#ifndef SK_MODELS_GK16_H
#define SK_MODELS_GK16_H

extern const char *const SK_GK16_NAMES[];

#endif
