#include "engine/calls/observables/channels.h"

#include "engine/calls/form_factors/form_factors.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The form factors' refusals name a point's xi, which the user gave as xb or w, and always an item.
 */
static skew_status in_users_fields(const sk_observable_call *call, skew_status status) {
    static const struct {
        const char *field;
        sk_column_id id;
    } FIELDS[] = {
        {"/points/xi/", SK_COLUMN_XB}, {"/points/q2/", SK_COLUMN_Q2}, {"/points/t/", SK_COLUMN_T}};
    char *field = call->session->refusal.field;
    for (size_t i = 0; i < sizeof FIELDS / sizeof *FIELDS && status != SKEW_OK; i++) {
        size_t length = strlen(FIELDS[i].field);
        if (strncmp(field, FIELDS[i].field, length) != 0)
            continue;
        size_t point = strtoul(field + length, NULL, 10);
        bool absent = isnan(sk_column_at(&call->columns.of[FIELDS[i].id], point));
        snprintf(field, SK_FIELD_MAX, "%s",
                 sk_column_path(&call->columns, absent ? SK_COLUMN_W : FIELDS[i].id, point).text);
        break;
    }
    return status;
}

/* Fills the points of `channel`, which has none if no bin has that final state. */
static skew_status list_bins(const sk_observable_call *call, int meson, sk_channel *channel) {
    skew_session *session = call->session;
    const sk_bin *all = sk_bins_of(call);
    size_t count = 0;
    for (size_t i = 0; i < call->set->bins.count; i++)
        count += all[i].meson == meson;
    *channel = (sk_channel){.call = {session, .members = call->members, .batch = call->batch,
                                     .meson = meson == SK_PHOTON ? NULL : &call->mesons[meson],
                                     .caller_judges = true}};
    if (count == 0)
        return SKEW_OK;
    double *xi = sk_session_take(session, 3 * count, sizeof *xi);
    size_t *numbers = sk_session_take(session, count, sizeof *numbers);
    uint32_t *bins = sk_session_take(session, count, sizeof *bins);
    bool *neutron = sk_session_take(session, count, sizeof *neutron);
    if (!xi || !numbers || !bins || !neutron)
        return SKEW_ERROR_MEMORY;
    double *q2 = xi + count, *t = q2 + count;
    for (size_t i = 0, k = 0; i < call->set->bins.count; i++) {
        if (all[i].meson != meson)
            continue;
        xi[k] = all[i].xi;
        q2[k] = all[i].q2;
        t[k] = all[i].t;
        numbers[k] = all[i].point;
        neutron[k] = all[i].neutron;
        bins[k++] = (uint32_t)i;
        channel->call.neutron = all[i].neutron ? neutron : channel->call.neutron;
    }
    channel->bins = bins;
    channel->call.points = (skew_points){count, xi, q2, NULL};
    channel->call.t = t;
    channel->call.point_numbers = numbers;
    return SKEW_OK;
}

static skew_status add_channel(sk_observable_call *call, const sk_channel *bins, skew_spin spin) {
    sk_channel *channel = &call->channels[call->channel_count];
    sk_form_factor_call *own = &channel->call;
    *channel = *bins;
    own->process = own->meson ? sk_meson_process() : sk_process_find(SKEW_DVCS);
    for (size_t i = 0; i < call->nucleon.count; i++) {
        if (sk_role_spin(call->nucleon.roles[i]) == spin) {
            channel->roles[own->gpd_count] = call->nucleon.roles[i];
            channel->gpds[own->gpd_count++] = call->nucleon.gpds[i];
        }
    }
    if (own->gpd_count == 0)
        return SKEW_OK;
    own->gpds = channel->gpds;
    call->channel_count++;
    skew_status status = in_users_fields(call, sk_form_factors_prepare(own));
    double numbers = 3 * (double)own->gpd_count * (double)call->members * (double)own->points.count;
    call->demand.seconds += own->demand.seconds + sk_work_seconds(SK_WORK_VALUE, numbers);
    call->demand.cached_seconds += own->demand.cached_seconds;
    call->demand.bytes +=
        own->demand.bytes + sizeof(double) * numbers + sizeof(sk_warning) * own->most_warnings;
    return status;
}

skew_status sk_channels_prepare(sk_observable_call *call) {
    if (!(call->channels = sk_session_take(call->session, 3 + SK_MESONS, sizeof *call->channels)))
        return SKEW_ERROR_MEMORY;
    skew_status status = SKEW_OK;
    for (int meson = SK_PHOTON; meson < SK_MESONS && status == SKEW_OK; meson++) {
        sk_channel bins;
        status = list_bins(call, meson, &bins);
        for (skew_spin spin = SKEW_UNPOLARIZED;
             spin <= SKEW_POLARIZED && status == SKEW_OK && bins.bins; spin++)
            if (meson == SK_PHOTON || sk_meson_find((skew_meson)meson)->spin == spin)
                status = add_channel(call, &bins, spin);
    }
    return status;
}

skew_status sk_channels_run(sk_observable_call *call) {
    skew_status status = SKEW_OK;
    for (size_t c = 0; c < call->channel_count && status == SKEW_OK; c++) {
        sk_channel *channel = &call->channels[c];
        size_t size = call->members * channel->call.points.count;
        for (size_t g = 0; g < channel->call.gpd_count; g++) {
            double *room = sk_session_take(call->session, size, 3 * sizeof *room);
            if (!room)
                return SKEW_ERROR_MEMORY;
            channel->results[g] = (skew_form_factors){room, room + size, room + 2 * size};
        }
        status = in_users_fields(call, sk_form_factors_run(&channel->call, channel->results));
    }
    return status;
}

sk_form_factor_values sk_channels_gather(const sk_observable_call *call, size_t member,
                                         double *room) {
    /* What each role adds to H, E, H~ and E~. */
    static const double SHARES[SK_ROLES][SK_GPDS] = {
        {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {1, -1, 0, 0}};
    size_t bins = call->set->bins.count;
    sk_form_factor_values sums = {0};
    memset(room, 0, SK_NUMBERS_PER_BIN * bins * sizeof *room);
    for (size_t f = 0; f < SK_GPDS; f++) {
        double *re = room + 3 * f * bins, *im = re + bins, *error = im + bins;
        sums.re[f] = re;
        sums.im[f] = im;
        sums.error[f] = error;
        for (const sk_channel *channel = call->channels;
             channel < call->channels + call->channel_count; channel++) {
            size_t count = channel->call.points.count, first = member * count;
            for (size_t g = 0; g < channel->call.gpd_count; g++) {
                double share = SHARES[channel->roles[g]][f];
                for (size_t k = 0; k < count && share != 0; k++) {
                    re[channel->bins[k]] += share * channel->results[g].re[first + k];
                    im[channel->bins[k]] += share * channel->results[g].im[first + k];
                    error[channel->bins[k]] += channel->results[g].error[first + k];
                }
            }
        }
    }
    return sums;
}
