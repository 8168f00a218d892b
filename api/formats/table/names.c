#include "api/formats/table/names.h"

#include "api/formats/table/spelling.h"

#include <math.h>
#include <string.h>
#include <strings.h>

const char *const api_column_names[API_COLUMN_OTHER] = {"x",           "quark",
                                                        "non_singlet", "non_singlet_bar",
                                                        "d",           "dbar",
                                                        "u",           "ubar",
                                                        "s",           "sbar",
                                                        "c",           "cbar",
                                                        "b",           "bbar",
                                                        "t",           "tbar",
                                                        "gluon",       "xi",
                                                        "t",           "q2",
                                                        "q2_origin",   "member",
                                                        "spin",        "xB",
                                                        "W",           "nu",
                                                        "q2_out",      "beam_energy",
                                                        "s",           "phi",
                                                        "phi_s",       "harmonic",
                                                        "beam_charge", "value",
                                                        "norm_error",  "error",
                                                        "error+",      "error-",
                                                        "stat",        "stat+",
                                                        "stat-",       "syst",
                                                        "syst+",       "syst-",
                                                        "weighted",    "observable",
                                                        "target",      "meson",
                                                        "set",         "collaboration",
                                                        "reference"};

const char *const api_table_spins[API_TABLE_SPINS] = {"unpolarized", "polarized", "transversity"};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const char *const partons[API_COLUMN_FIRST_KEY] = {
    [API_COLUMN_QUARK] = "quark quarks q sigma singlet",
    [API_COLUMN_NON_SINGLET] = "nonsinglet non-singlet ns gpd f",
    [API_COLUMN_D] = "d down",
    [API_COLUMN_U] = "u up",
    [API_COLUMN_S] = "s strange",
    [API_COLUMN_C] = "c charm",
    [API_COLUMN_B] = "b bottom beauty",
    [API_COLUMN_T] = "t top",
    [API_COLUMN_GLUON] = "gluon gluons g glue"};

#define ANGLES "phi varphi φ ϕ"

/* Without a unit, and without the sign of an error's side. */
static const char *const measured[API_COLUMN_OTHER] = {
    [API_COLUMN_PHI] = ANGLES,
    [API_COLUMN_PHI_S] = "phis varphis φs ϕs",
    [API_COLUMN_HARMONIC] = "harmonic ftn",
    [API_COLUMN_CHARGE] = "beamcharge charge",
    [API_COLUMN_VALUE] = "value",
    [API_COLUMN_NORM_ERROR] = "normerror normerr normunc",
    [API_COLUMN_ERROR] = "error err uncertainty unc",
    [API_COLUMN_STAT] = "stat stat. staterr staterror statunc errstat errorstat",
    [API_COLUMN_SYST] =
        "syst sys syst. sys. systerr syserr systerror syserror systunc sysunc errsyst errsys",
    [API_COLUMN_WEIGHTED] = "weighted",
    [API_COLUMN_OBSERVABLE] = "observable",
    [API_COLUMN_TARGET] = "target",
    [API_COLUMN_MESON] = "meson",
    [API_COLUMN_SET] = "set",
    [API_COLUMN_COLLABORATION] = "collaboration",
    [API_COLUMN_REFERENCE] = "reference"};

/* Longer ones first. The case of the T counts: Ht is H tilde, and HT is chiral-odd. */
static const struct {
    const char *prefix;
    table_family family;
} families[] = {{"htildeT", TABLE_H_TRANSVERSE},
                {"tildehT", TABLE_H_TRANSVERSE},
                {"etildeT", TABLE_E_TRANSVERSE},
                {"tildeeT", TABLE_E_TRANSVERSE},
                {"ebarT", TABLE_E_TRANSVERSE},
                {"bareT", TABLE_E_TRANSVERSE},
                {"htilde", TABLE_H_TILDE},
                {"tildeh", TABLE_H_TILDE},
                {"etilde", TABLE_E_TILDE},
                {"tildee", TABLE_E_TILDE},
                {"hT", TABLE_H_TRANSVERSE},
                {"eT", TABLE_E_TRANSVERSE},
                {"h", TABLE_H},
                {"ht", TABLE_H_TILDE},
                {"e", TABLE_E},
                {"et", TABLE_E_TILDE}};

enum { IN_GPD = 1 << API_TABLE_GPD, IN_MEASUREMENTS = 1 << API_TABLE_MEASUREMENTS };
enum { IN_KINEMATICS = 1 << API_TABLE_KINEMATICS | IN_MEASUREMENTS };
enum { IN_BOTH = IN_GPD | IN_KINEMATICS };

static const struct {
    const char *words;
    int kinds;
    table_name name;
} quantities[] = {
    {"x", IN_GPD, {.column = API_COLUMN_X, .rank = TABLE_EXACT}},
    {"xi skewness", IN_BOTH, {.column = API_COLUMN_XI, .rank = TABLE_EXACT}},
    {"t", IN_KINEMATICS, {.column = API_COLUMN_TRANSFER, .rank = TABLE_EXACT}},
    {"delta2 transfer", IN_BOTH, {.column = API_COLUMN_TRANSFER, .rank = TABLE_USUAL}},
    {"-t |t| abs(t) abst tabs minust negt mt tm",
     IN_BOTH,
     {.column = API_COLUMN_TRANSFER, .rank = TABLE_USUAL, .negated = true}},
    {"mu2 muf2 musq", IN_GPD, {.column = API_COLUMN_Q2, .rank = TABLE_EXACT}},
    {"q2 qsq qsqr qsquared qq", IN_BOTH, {.column = API_COLUMN_Q2, .rank = TABLE_USUAL}},
    {"q2in", IN_KINEMATICS, {.column = API_COLUMN_Q2, .rank = TABLE_USUAL}},
    {"mu muf", IN_GPD, {.column = API_COLUMN_Q2, .root = true}},
    {"q02 q20 mu02 mu20", IN_GPD, {.column = API_COLUMN_Q2, .initial = true}},
    {"q0 mu0", IN_GPD, {.column = API_COLUMN_Q2, .root = true, .initial = true}},
    {"q", IN_KINEMATICS, {.column = API_COLUMN_Q2, .root = true}},
    {"q2origin", IN_GPD, {.column = API_COLUMN_Q2_ORIGIN, .rank = TABLE_EXACT}},
    {"member replica", IN_GPD, {.column = API_COLUMN_MEMBER, .rank = TABLE_EXACT}},
    {"spin", IN_GPD, {.column = API_COLUMN_SPIN, .rank = TABLE_EXACT}},
    {"xb xbj xbjorken bjorkenx", IN_KINEMATICS, {.column = API_COLUMN_XB, .rank = TABLE_EXACT}},
    {"x", IN_KINEMATICS, {.column = API_COLUMN_XB}},
    {"w", IN_KINEMATICS, {.column = API_COLUMN_W2, .rank = TABLE_EXACT, .root = true}},
    {"w2 wsq", IN_KINEMATICS, {.column = API_COLUMN_W2, .rank = TABLE_USUAL}},
    {"nu ν", IN_KINEMATICS, {.column = API_COLUMN_NU2, .rank = TABLE_EXACT, .root = true}},
    {"q'2 q2' qp2 q2p qprime2 q2prime qprim2 q2prim q2out qout2",
     IN_KINEMATICS,
     {.column = API_COLUMN_Q2_OUT, .rank = TABLE_EXACT}},
    {"q' qp qprime", IN_KINEMATICS, {.column = API_COLUMN_Q2_OUT, .root = true}},
    {"beamenergy e ebeam eb in1energy",
     IN_MEASUREMENTS,
     {.column = API_COLUMN_BEAM_ENERGY2, .rank = TABLE_EXACT, .root = true}},
    {"s", IN_MEASUREMENTS, {.column = API_COLUMN_ENERGY2, .rank = TABLE_EXACT}},
    {"sqrts sqrt(s) √s", IN_MEASUREMENTS, {.column = API_COLUMN_ENERGY2, .root = true}},
};

bool table_is_quark(api_column column) {
    return column >= API_COLUMN_QUARK && column < API_COLUMN_GLUON;
}

bool table_is_antiquark(api_column column) {
    return column > API_COLUMN_NON_SINGLET && column < API_COLUMN_GLUON &&
           (column - API_COLUMN_NON_SINGLET) % 2 == 1;
}

bool table_is_flavor(api_column column) {
    return column >= API_COLUMN_D && column < API_COLUMN_GLUON;
}

bool table_gives_xi(api_column column) {
    return column == API_COLUMN_XI || (column >= API_COLUMN_XB && column <= API_COLUMN_NU2);
}

static bool read_quantity(const char *word, api_table_kind kind, table_name *name) {
    for (size_t i = 0; i < COUNT(quantities); i++)
        if (quantities[i].kinds & 1 << kind && table_is_among(word, quantities[i].words)) {
            *name = quantities[i].name;
            return true;
        }
    return false;
}

static api_column parton_named(const char *word) {
    for (api_column column = API_COLUMN_QUARK; column <= API_COLUMN_GLUON; column++)
        if (partons[column] && table_is_among(word, partons[column]))
            return column;
    return API_COLUMN_OTHER;
}

/* Fills `core` with the word less one of the affixes, "pre-" or "-post", from `*next` on. */
static bool strip_next(const char *word, const char **next, char core[TABLE_NAME_MAX + 1]) {
    for (size_t size = strlen(word); **next;) {
        const char *affix = *next;
        size_t length = strcspn(affix, " ") - 1;
        *next += length + 1 + (affix[length + 1] == ' ');
        bool behind = *affix == '-';
        if (size > length &&
            !strncasecmp(word + (behind ? size - length : 0), affix + behind, length)) {
            memcpy(core, word + (behind ? 0 : length), size - length);
            core[size - length] = '\0';
            return true;
        }
    }
    return false;
}

static api_column parton_or_antiquark(const char *word) {
    api_column column = parton_named(word);
    char core[TABLE_NAME_MAX + 1];
    const char *affixes = "-bar --bar bar- anti- anti-- -b";
    while (column == API_COLUMN_OTHER && strip_next(word, &affixes, core)) {
        api_column quark = parton_named(core);
        if (table_is_antiquark(quark + 1))
            column = quark + 1;
    }
    return column;
}

static bool read_component(const char *word, table_name *name) {
    name->column = parton_or_antiquark(word);
    for (size_t i = 0; i < COUNT(families) && name->column == API_COLUMN_OTHER; i++) {
        const char *prefix = families[i].prefix;
        size_t length = strlen(prefix);
        if (strncasecmp(word, prefix, length) != 0 ||
            (prefix[length - 1] == 'T' && word[length - 1] != 'T'))
            continue;
        name->column = word[length] ? parton_or_antiquark(word + length) : API_COLUMN_NON_SINGLET;
        name->family = families[i].family;
    }
    /* Beside another name for the same parton, it is that one's uncertainty. */
    if (name->column == API_COLUMN_OTHER && strncmp(word, "Delta", strlen("Delta")) == 0) {
        name->column = parton_or_antiquark(word + strlen("Delta"));
        name->family = TABLE_H_TILDE;
        name->rank = TABLE_LOOSE;
    }
    return name->column != API_COLUMN_OTHER;
}

static bool read_gpd_name(table_span text, const table_spelling *spelling, table_name *name) {
    const char *word = spelling->letters;
    /* Not the quarks q and t, nor x times b. */
    if (!strcmp(word, "Q") || (spelling->has_unit && table_is_among(word, "q t")))
        return read_quantity(word, API_TABLE_KINEMATICS, name);
    if (!strcmp(word, "xB") || table_span_is(text, "x_b") || spelling->has_unit)
        return false;
    *name = (table_name){.rank = TABLE_USUAL};
    if (!read_component(word, name)) {
        *name = (table_name){.rank = TABLE_USUAL, .times_x = true};
        return (*word == 'x' || *word == 'X') && read_component(word + 1, name);
    }
    if (table_span_is(text, api_column_names[name->column]) ||
        table_is_among(word, "nonsinglet non-singlet"))
        name->rank = TABLE_EXACT;
    return true;
}

/* A bin's mean stands for the bin. */
static bool read_mean(const char *word, api_table_kind kind, table_name *name) {
    char core[TABLE_NAME_MAX + 1];
    const char *affixes = "-mean -avg -av -average mean- avg- average-";
    while (strip_next(word, &affixes, core))
        if (read_quantity(core, kind, name))
            return true;
    return false;
}

static api_column measured_named(const char *word) {
    for (api_column column = API_COLUMN_PHI; column < API_COLUMN_OTHER; column++)
        if (measured[column] && table_is_among(word, measured[column]))
            return column;
    return API_COLUMN_OTHER;
}

/* "stat+", "phi_rad" or "value [pb/GeV^4]". The unit is left to the reader of measurements. */
static bool read_measured(table_span text, table_name *name) {
    static const char *const endings[] = {"-deg -degrees -° -rad -radians -nb -pb -mean",
                                          "-+ -plus", "-- -minus"};
    const char *end = text.begin;
    while (end < text.end && !table_is_one_of(*end, "[(/"))
        end++;
    table_spelling spelling = table_spell((table_span){text.begin, end});
    api_column column = measured_named(spelling.letters);
    char core[TABLE_NAME_MAX + 1];
    for (unsigned side = 0; side < COUNT(endings); side++)
        for (const char *next = endings[side];
             column == API_COLUMN_OTHER && strip_next(spelling.letters, &next, core);) {
            api_column base = measured_named(core);
            if (side == 0 || (base >= API_COLUMN_ERROR && base <= API_COLUMN_SYST))
                column = base + side;
        }
    *name = (table_name){.column = column, .rank = TABLE_EXACT};
    return column != API_COLUMN_OTHER;
}

static bool is_uncertainty(const char *word) {
    table_span span = table_span_of(word);
    return table_find(span, "err") || table_find(span, "unc") || table_find(span, "stat") ||
           table_find(span, "sys") || table_find(span, "std") || table_is_among(word, "sd +- ±");
}

static bool is_angle(const char *word) {
    return table_is_among(word, ANGLES " phi[deg] phi(deg) phideg phi[rad] phi(rad) phirad");
}

table_name table_read_name(table_span text, api_table_kind kind) {
    table_spelling spelling = table_spell(text);
    table_name name;
    if (!read_quantity(spelling.letters, kind, &name) &&
        !(kind == API_TABLE_GPD
              ? read_gpd_name(text, &spelling, &name)
              : read_mean(spelling.letters, kind, &name) ||
                    (kind == API_TABLE_MEASUREMENTS && read_measured(text, &name))))
        name = (table_name){.column = API_COLUMN_OTHER,
                            .reason = is_uncertainty(spelling.letters) ? TABLE_UNCERTAINTY
                                                                       : TABLE_UNKNOWN};
    if (kind == API_TABLE_KINEMATICS && is_angle(spelling.letters))
        name.reason = TABLE_ANGLE;
    /* A target's polarization and a weight go by these letters too. */
    if (kind != API_TABLE_GPD && !spelling.has_unit &&
        (!strcmp(spelling.letters, "T") || !strcmp(spelling.letters, "w")))
        name.rank = TABLE_LOOSE;
    name.text = text;
    name.has_unit = spelling.has_unit;
    name.in_mev = spelling.in_mev;
    return name;
}

double table_convert(const table_name *name, double value) {
    if (name->root) /* the sign stays, so that a negative one is refused */
        value *= value < 0 ? -value : value;
    return (name->negated ? 0 - value : value) / (name->in_mev ? 1e6 : 1);
}

double table_as_written(api_column column, double value) {
    return column == API_COLUMN_W2 || column == API_COLUMN_NU2 || column == API_COLUMN_BEAM_ENERGY2
               ? copysign(sqrt(fabs(value)), value)
               : value;
}

bool table_names_uncertainty(table_span text, const table_name *of) {
    table_spelling spelling = table_spell(text), base = table_spell(of->text);
    char core[TABLE_NAME_MAX + 1];
    const char *affixes = "d- delta- sigma- sig- -delta -sigma -sig -sd -lo -low -lower -hi -high "
                          "-up -upper -down -dn -min -max -minus -plus -central";
    while (strip_next(spelling.letters, &affixes, core))
        if (strcasecmp(core, base.letters) == 0)
            return true;
    return false;
}

int table_read_spin(table_span text) {
    static const char *const british[API_TABLE_SPINS] = {"unpolarised", "polarised",
                                                         "transversity"};
    for (int spin = 0; spin < API_TABLE_SPINS; spin++)
        if (table_span_is(text, api_table_spins[spin]) || table_span_is(text, british[spin]))
            return spin;
    return -1;
}
