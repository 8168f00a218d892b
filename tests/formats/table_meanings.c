/* What names, comments and options make of a table of GPDs. */
#include "tests/formats/all.h"
#include "tests/formats/table_answers.h"

#define ROWS "0 0 2\n1 3 4\n"
#define CSV "0,0,2\n1,3,4\n"
#define TABLE "x quark gluon\n" ROWS
#define SINGLET "'grid':{'x':[0,1]},'gpd':{'quark':[0,3],'gluon':[2,4]},'warnings':[]"
#define WIDE "-1 1 2 5\n1 3 4 7\n"
#define PAIR "-1 1\n1 3\n"

static const table_case accepted[] = {
    /* names */
    {"x Σ g\n" ROWS, "", SINGLET "}"},
    {"1:x 2:H_q 3:H_g\n" ROWS, "", SINGLET "}"},
    {"x [-] Hq(x, xi, t) x*g(x)\n" ROWS, "", SINGLET "}"},
    {"$x$,$\\Sigma(x,\\xi)$,x g(x)\n" CSV, "", SINGLET "}"},
    {"x H_u Hd glue\n" WIDE, "", "{'d':[2,4],'u':[1,3],'gluon':[5,7]},'warnings':[]}"},
    {"x up top E^g\n" WIDE, "columns=x,up,top,g", "{'u':[1,3],'t':[2,4],'gluon':[5,7]}"},
    {"x H\n" PAIR, "", "{'non_singlet':[1,3]},'warnings':[]}"},
    {"x H~u Ht_d \\tilde{H}_g\n" WIDE, "", "[],'spin':'polarized'}"},
    {"x H_T\n" PAIR, "", "{'non_singlet':[1,3]},'warnings':[],'spin':'transversity'}"},
    {"x u du gluon\n" WIDE, "", "is an uncertainty"},
    {"x u u_low gluon\n" WIDE, "", "is an uncertainty"},
    {"x u stat gluon\n" WIDE, "", "is an uncertainty"},
    {"x u sigma gluon\n" WIDE, "", "{'u':[1,3],'gluon':[5,7]}"},
    {"x non_singlet E g\n" WIDE, "", "{'non_singlet':[1,3]}"},
    {"x  x Sigma(x)  x g(x)\n" ROWS, "", "'convention':'xf'," SINGLET "}"},
    {"x Ebar_T\n" PAIR, "", "{'non_singlet':[1,3]},'warnings':[],'spin':'transversity'}"},
    {"x Htilde_T\n" PAIR, "", "{'non_singlet':[1,3]},'warnings':[],'spin':'transversity'}"},
    {"x ΔΣ Deltag\n" ROWS, "", SINGLET ",'spin':'polarized'}"},
    {"x u Delta_u gluon\n" WIDE, "", "{'u':[1,3],'gluon':[5,7]}"},
    {"x xS xg\n" ROWS, "", "'convention':'xf'," SINGLET "}"},
    {"x H^S H^G\n" ROWS, "", SINGLET "}"},
    {"X S GLUON\n-1 0 2\n1 3 4\n", "", "{'s':[0,3],'gluon':[2,4]}"},
    /* --columns */
    {"x HT_u\n" PAIR, "columns=x,non_singlet", "'warnings':[],'spin':'transversity'}"},
    {"x,H_u,Htilde_u\n-1,0,1\n1,0,3\n", "columns=x,-,non_singlet", "[],'spin':'polarized'}"},
    {"x,H_u,Htilde_u\n-1,1,0\n1,3,0\n", "columns=x,non_singlet,-", "[1,3]},'warnings':[]}"},
    {"0,1,2\n" CSV, "columns=x,quark,gluon", "taken for a header"},
    {ROWS, "columns=x,quark,gluon", SINGLET "}"},
    {"Table 1\na b c d\n0 0 9 2\na b c d\n1 3 9 4\n", "columns=x,quark,-,gluon", SINGLET "}"},
    {"x gluon quark\n" ROWS, "columns=x, quark, gluon", SINGLET "}"},
    {"0.5 1\n" ROWS, "columns=x,quark,gluon", "too few columns"},
    /* lists, and Mathematica's numbers */
    {"{{'x','quark','gluon'},{0,0,2},{1,3,4}}", "", SINGLET "}"},
    {"(* xi = 0.5 *)\nd = {{x, quark, gluon},\n {0., 0, 2.`16.},\n {1,\n 30*^-1, 8/2}};\n", "",
     SINGLET ",'xi':0.5}"},
    {"[[0. 0. 2.]\n [1. 3. 4.]]", "columns=x,quark,gluon", SINGLET "}"},
    {"[\n [\n 0,\n 0,\n 2\n ],\n [1, 3, 4]\n]", "columns=x,quark,gluon", SINGLET "}"},
    {"[1] A title\nx quark gluon\n{0, 0, 2}\n{1, 3*10^0, 40*10^(-1)}\n", "", SINGLET "}"},
    /* statements */
    {"GPDs at xi = 0.1\n" TABLE, "", SINGLET ",'xi':0.1}"},
    {"# ξ=0.1,Q²=4GeV², |t| = 0.25\n" TABLE, "", "[],'xi':0.1,'t':-0.25,'q2':4}"},
    {"# H(xi=1/4, t=-1) at Q = 2000 MeV.\n" TABLE, "", "[],'xi':0.25,'t':-1,'q2':4}"},
    {"# skewness: 0,5\n# mu^2 [GeV^2]: 9\n" TABLE, "", "[],'xi':0.5,'q2':9}"},
    {TABLE "# xi = 0.1; spin = Polarised\n", "", "[],'xi':0.1,'spin':'polarized'}"},
    {"# alpha_s(Q2 = 91) = 0.2, t = 173\n# alpha_s = 0.3 at Q2 = 2\n# error of t: 0\n" TABLE, "",
     SINGLET "}"},
    {"xi,0.1,\nQ2 4 GeV^2\n" TABLE, "", SINGLET ",'xi':0.1,'q2':4}"},
    {"# {'xi': 0.1, 'Q2': 4}\n" TABLE, "", SINGLET ",'xi':0.1,'q2':4}"},
    {"# scale = 3 GeV\n" TABLE, "", SINGLET ",'q2':9}"},
    {"# scale: 3 GeV^2\n" TABLE, "", SINGLET ",'q2':3}"},
    {"# scale = 3, Q0^2 = 1\n" TABLE, "", SINGLET "}"},
    {"# Q_0 = 1 GeV, Q2 = 4\n" TABLE, "q2=4", SINGLET ",'q2':4}"},
    {"# mu_0^2 = 1\n" TABLE, "q2=4", "Q0^2 = 1, but 4 was given"},
    {"# from Q2 = 1 to Q2 = 4\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# xi = 0.1, 0.2\n" TABLE, "", "kinematics_unclear"},
    {"# Q2 = 4 to 40\n" TABLE, "", "kinematics_unclear"},
    {"# xi = 0.1\n" TABLE, "xi=-0.1000001", "[],'xi':-0.1000001}"},
    {"# xi = 0.1\n" TABLE, "xi=0.2", "0.1, but 0.2 was given, and is used.','line':1}],'xi':0.2}"},
    {"# xi = 0.3\nx,xi,Q,quark,gluon\n0,0.1,2,0,2\n1,,,3,4\n", "", SINGLET ",'xi':0.1,'q2':4}"},
    {"# xi = 5 \\times 10^{-3}\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5 x 10^-3\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5 × 10⁻³\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5\\cdot10^{-3}\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5*10**-3\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5.0 E-03\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 5 * 10^(-3)\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 0.005 +- 0.001\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 0.005(1)\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 0.005 (HERA)\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 0.005 from GK16\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 0.005$\n" TABLE, "", "[],'xi':0.005}"},
    {"# xi = 10^{-3}\n" TABLE, "", "[],'xi':0.001}"},
    {"# Q2 = 4 x 10^2 GeV^2\n" TABLE, "", "[],'q2':400}"},
    {"# Q = 1 TeV\n" TABLE, "", "[],'q2':1e+06}"},
    {"# \\xi = 0.1, \\mu^2 = 4~{\\rm GeV}^2\n" TABLE, "", "[],'xi':0.1,'q2':4}"},
    {"# xi = 0.1 |t| = 1 Q^2 [GeV^2] = 4\n" TABLE, "", "[],'xi':0.1,'t':-1,'q2':4}"},
    {"# (xi, t, Q2) = (0.2, -0.1, 10)\n" TABLE, "", "[],'xi':0.2,'t':-0.1,'q2':10}"},
    {"# \\[Xi] -> 0.2, Q2 ≈ 10\n" TABLE, "", "[],'xi':0.2,'q2':10}"},
    {"# made by gen --xi 0.2\n" TABLE, "", "[],'xi':0.2}"},
    {"# {\\'xi\\': 0.2, \\'Q2\\': 10}\n" TABLE, "", "[],'xi':0.2,'q2':10}"},
    {"x H(x,xi=0.2,t=0)\n" PAIR, "", "[],'xi':0.2,'t':0}"},
    {"x H   # xi = 0.2, Q2 = 10\n" PAIR, "", "[],'xi':0.2,'q2':10}"},
    {"# ln Q2 = 1.4, mu2 / Q2 = 2, as xi -> 0, for 0 < xi < 1\n" TABLE, "", SINGLET "}"},
    {"x quark gluon\n0 0 2\n# xi = 0.5\n1 3 4\n", "", SINGLET ",'xi':0.5}"},
    {"# mu^2 = 4 m_c^2\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# mu^2 = 2 Q2\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# Q = 4 GeV^2\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# from Q^2 = 1 GeV^2 to 4 GeV^2\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# Q2 = 10-20\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# xi = 0.1 / 3\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# xi = 2^-3\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# Q2 = 4m\n" TABLE, "", "was taken from it.','line':1}]}"},
    {"# Polarized GPD, xi = 0.1\n" TABLE, "", "maybe_other_spin"},
    {"# The GPD H_T\n" TABLE, "", "maybe_other_spin"},
    {"# helicity GPD\n" TABLE, "spin=polarized", SINGLET ",'spin':'polarized'}"},
    {"# unpolarized, unlike Htilde\n" TABLE, "", SINGLET "}"},
    {"# Goloskokov et al., HERA\n" TABLE, "", SINGLET "}"},
    /* groups */
    {TABLE "# t = -1, spin = transversity\n" ROWS, "t=0", SINGLET ",'t':0,'spin':'unpolarized'}"},
    {"x quark gluon\nxi=0.1 Q2=4\n1 5 6\n0 7 8\nxi = 0.2\n" ROWS, "xi=0.2",
     SINGLET ",'xi':0.2,'q2':4}"},
    {"# Q2 = 9\n" TABLE "# Q2 = 4\n1 5 6\n0 7 8\n", "",
     "'groups':[{'line':6,'grid':{'x':[0,1]},'gpd':{'quark':[7,5],'gluon':[8,6]},'q2':4},"
     "{'line':3,"},
    {"x t u gluon\n1 0 3 4\n-1 -2 5 6\n-1 0 1 2\n1 -2 7 8\n", "t=0",
     "{'u':[1,3],'gluon':[2,4]},'warnings':[],'t':0}"},
    {"x xi u b t gluon\n-1 1 1 1 0 1\n1 1 2 2 0 2\n", "", "'t':[0,0],'gluon':[1,2]}"},
    {"x xi t u gluon\n-1 1 0 1 1\n1 1 0 2 2\n", "", "'gluon':[1,2]},'warnings':[],'xi':1,'t':0}"},
    /* x times H, parity and xi = 0 */
    {"x xSigma xg\n" ROWS, "", "'convention':'xf'," SINGLET "}"},
    {"x xu \\bar{u} g\n0.5 1 2 5\n1 3 4 7\n", "", "{'u':[1,3],'ubar':[1,4],'gluon':[5,7]}"},
    {"x x*H(x)\n-1 0\n-0.5 -0.25\n0 0\n1 2\n", "", "{'non_singlet':[0,0.5,1,2]}"},
    {"# values are x H\n" TABLE, "", "maybe_times_x"},
    {"# multiplied by x\n" TABLE, "", "maybe_times_x"},
    {"# the gluon tends to x g(x)\n" TABLE, "", SINGLET "}"},
    {"x H\n1 2\n0.5 3\n0 0\n", "parity=odd",
     "[-1,-0.5,0,0.5,1]},'gpd':{'non_singlet':[-2,-3,0,3,2]}"},
    {"x H\n0 9\n0.5 3\n1 2\n", "parity=even&xi=0",
     "[-1,-0.5,0.5,1]},'gpd':{'non_singlet':[2,3,3,2]}"},
    {"x H\n0 9\n1 2\n", "", "parity_needed"},
    {TABLE, "kind=auto", SINGLET "}"},
};

START_TEST(reads_what_is_meant) {
    check_table_case(&accepted[_i], 200);
}
END_TEST

static const table_case refused[] = {
    {"x H E\n" ROWS, "", "names non_singlet twice"},
    {"x H_u E_d g\n" WIDE, "", "different GPDs"},
    {"x u d(-x) g\n" WIDE, "", "may be a flavor"},
    {"x u x(d-dbar) g\n" WIDE, "", "may be a flavor"},
    {"x u d- g\n" WIDE, "", "may be a flavor"},
    {"x xu xubar g\n" WIDE, "", "takes x >= 0"},
    {"x xSigma g\n" ROWS, "convention=H", "--convention says H"},
    {TABLE "x xquark gluon\n", "", "second header"},
    {"{{0,0,2},\n{1,3,4},\n{0.5,1,2.2", "columns=x,quark,gluon", "'line':3"},
    {"{{0,0,2},\r\n{1,3,4}\r\n", "columns=x,quark,gluon", "cut short"},
    {"{{0,\n0,2},\n{1,3,Indeterminate}}", "columns=x,quark,gluon", "'line':3"},
    {"x H\n-1 1/0\n1 0\n", "", "not a finite number"},
    {"x Q quark gluon\n- MeV - -\n0 2 0 0\n1 2 0 0\n", "", "has MeV"},
    {ROWS, "columns=x,H", "--columns names 2 columns"},
    {ROWS, "columns=x,u,d,g", "has fewer"},
    {"0 NaN 1\n" ROWS, "columns=x,quark,gluon", "NaN"},
    {"x xi H\n-1 0.1 0\n1 0.1 0\n1 0.2 0\n", "", "No other row"},
    {"x xi H\n-1 0.1 0\n1 0.1 0\n-1 0.1 0\n", "", "also on line 2"},
    {"# Q2 = 9\n" TABLE "# Q2 = 4\n" ROWS, "q2=5", "--from 4, 9"},
    {"# xi = 0.1\n" TABLE "# xi = 0.2, Q2 = 9\n" ROWS, "", "above each block.','line':5"},
    {TABLE, "columns=quark,gluon", "'pointer':'/columns'"},
    {TABLE, "parity=even", "'pointer':'/parity'"},
    {TABLE, "convention", "'pointer':'/convention'"},
    {TABLE, "t=0.1", "'pointer':'/t'"},
    {TABLE, "xi=0,1", "'pointer':'/xi'"},
    {TABLE, "colums=x", "unknown_field"},
};

START_TEST(refuses_what_could_be_misread) {
    check_table_case(&refused[_i], 422);
}
END_TEST

TCase *table_meaning_tests(void) {
    TCase *tests = tcase_create("table meanings");
    tcase_add_loop_test(tests, reads_what_is_meant, 0, COUNT(accepted));
    tcase_add_loop_test(tests, refuses_what_could_be_misread, 0, COUNT(refused));
    return tests;
}
