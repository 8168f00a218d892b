#include "engine/interface/gpd.h"

#include <stdlib.h>

skew_status skew_nucleon_create(skew_session *session, skew_nucleon **nucleon) {
    if (nucleon)
        *nucleon = NULL;
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    if (!nucleon)
        return sk_report(session, sk_refuse_absent(session, "nucleon"));
    *nucleon = calloc(1, sizeof **nucleon);
    return sk_report(session, *nucleon ? SKEW_OK : sk_refuse_memory(&session->refusal));
}

skew_status skew_nucleon_create_gk16(skew_session *session, double q2, skew_nucleon **nucleon) {
    skew_status status = skew_nucleon_create(session, nucleon);
    for (sk_role role = 0; role < SK_ROLE_D_TERM && status == SKEW_OK; role++) {
        skew_gpd *gpd;
        if ((status = skew_gpd_create_gk16(session, SK_ROLE_NAMES[role], q2, &gpd)) == SKEW_OK)
            status = skew_nucleon_add(session, *nucleon, SK_ROLE_NAMES[role], gpd);
        skew_gpd_destroy(gpd);
    }
    if (status != SKEW_OK && nucleon) {
        skew_nucleon_destroy(*nucleon);
        *nucleon = NULL;
    }
    return status;
}

skew_status skew_nucleon_add(skew_session *session, skew_nucleon *nucleon, const char *role,
                             skew_gpd *gpd) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    if (!nucleon || !gpd)
        return sk_report(session, sk_refuse_absent(session, gpd ? "nucleon" : "gpd"));
    int index = 0;
    skew_status status = sk_choose(session, "role", role, SK_ROLE_NAMES, &index);
    if (status == SKEW_OK && (status = sk_nucleon_add(&nucleon->nucleon, (sk_role)index, gpd,
                                                      &session->refusal)) == SKEW_OK) {
        nucleon->held[nucleon->nucleon.count - 1] = gpd;
        sk_owned(gpd)->users++;
        sk_owned(gpd)->in_nucleon = true;
    }
    return sk_report(session, status);
}

void skew_nucleon_destroy(skew_nucleon *nucleon) {
    for (size_t i = 0; nucleon && i < nucleon->nucleon.count; i++)
        skew_gpd_destroy(nucleon->held[i]);
    free(nucleon);
}
