/* Tables of kinematics. The numbers are chosen so that xi comes out exactly. */
#include "api/formats/buffer.h"
#include "tests/formats/all.h"
#include "tests/formats/table_answers.h"

#define KIND "kind=kinematics"
#define POINT "'process':'dvcs','points':{'xi':[0.25],'q2':[6],'t':[-0.5]}"

#define KEYS "y1name = XwA\nx1name = Q2\nx1value = column1\nx2name = W\nx2value = 3.\n"

static const table_case accepted[] = {
    {"xi Q2 t\n0.25 6 -0.5\n", KIND, POINT},
    {"x_Bj,Q^2 (GeV^2),-t (GeV^2)\n0.4,6,0.5\n", KIND, POINT},
    {"W [GeV] Q2 [GeV^2] |t| [GeV^2]\n3 6 0.5\n", KIND, POINT},
    {"W_MeV;<Q2>;abs(t)\n3000;6;0,5\n", KIND, POINT},
    {"$W^2$\t$Q^{2}$/GeV$^2$\ttm\n13\t6\t0.5\n", KIND "&target_mass=2", POINT},
    {"Q2_min,Q2_mean,xB_avg,mean t\n1,6,0.4,-0.5\n", KIND, POINT},
    {"W Q2 Qp2 t\n5 0 10 0\n", KIND, "'tcs','points':{'xi':[0.25],'q2':[10],'t':[0]}"},
    {"W Q2 Qp2 t\n5 0 10 0\n3 4 2 0\n", KIND, "{'xi':[0.25,0.3],'q2':[0,4],"},
    {"W xB xi Q2 t\n9 0.9 0.25 6 -0.5\n", KIND, POINT},
    {"# W = 3 GeV, Q2 = 6\nt sigma\n-0.5 12\n", KIND, POINT},
    {"xB Q2\n0.4 6\n", KIND "&t=-0.5", POINT},
    {"0.4 a 6 -0.5\n", KIND "&columns=xB,-,Q2,t", POINT},
    {"x Q2 t sigma\n0.4 6 -0.5 1\n", "kind=auto", POINT},
    {"Run 2 of W and Q2\nlab,year,who,what,xi\nH1-2005.1,,'a, ''b''',<i>,0.25\n",
     KIND "&q2=6&t=-0.5",
     "'lines':[3],'columns':['lab','year','who','what','xi'],"
     "'rows':[['H1-2005.1','','a, \\\"b\\\"','<i>','0.25']],'warnings':[]"},
    {"W Q\\'^2 t\n5 10 0\n", KIND, "'process':'tcs','points':{'xi':[0.25],'q2':[10],'t':[0]}"},
    {"W Q2 t\n5 10 0\n", KIND "&process=tcs", "{'xi':[0.25],'q2':[10],'t':[0]}"},
    {"W Q2 Qp2 t\n3 4 2 0\n", KIND, "'ddvcs','points':{'xi':[0.3],'q2':[4],'t':[0],'q2_out':[2]}"},
    {"xB Q2 Q2_out t\n0.25 5 3 0\n", KIND, "'ddvcs','points':{'xi':[0.25],"},
    {"xB Q2 t\n0.4 6 0\n", KIND "&xi=0.3", "xB gives xi = 0.25, but 0.3 was given"},
    {"W Q2 t\n3 6 0\n", KIND "&xi=0.25", "'warnings':[]"},
    {"# Q2 = 6, xB = 4 x 10^-1\n-t [GeV2],sigma [nb],stat\n0.5,13.3,1\n", KIND, POINT},
    {"# Q2 = 6, <xB>=0.4\n-t,sigma\n0.5,13.3\n", "kind=auto", POINT},
    {"#: W [GEV],,,3\nABS(T) [GEV**2],ABS(T) [GEV**2] LOW,ABS(T) [GEV**2] "
     "HIGH,SIG\n0.5,0.4,0.6,1\n",
     KIND "&q2=6", POINT},
    {"xB,Q2,t_GeV2_min,-t\n0.4,6,-0.1,0.5\n", KIND, POINT},
    {"xB,Q2,-t [GeV^2 x 10^-2]\n0.4,6,17\n", KIND, "t_missing"},
    {"xB,Q2,-t,T\n0.4,6,0.5,0\n", KIND, POINT},
    {"x,Q2,t,w\n0.4,6,-0.5,25\n", KIND, POINT},
    {"xB,Q2,t,<-t>\n0.4,6,-0.5,0.4\n", KIND, "both name t, but differ"},
    {"xB,Q2,Q,t\n0.4,6,2.45,-0.5\n", KIND, "'warnings':[]"},
    {"xi Q2 t\n-0.25 6 0\n", KIND, "'warnings':[]"},
    {"phi,sigma\n10,1\n", KIND "&xi=0.25&q2=6&t=-0.5", POINT},
    {"# xB = 0.4, Q2 = 6, t = -0.5\nphi [deg]\tA\n10\t1\n", KIND, POINT},
    {"10 1\n", KIND "&columns=-,phi&xi=0.25&q2=6&t=-0.5", POINT},
    {"# Q2 = 6, W = 3\nt s\n0 1\n# Q2 ~ 8, xi = 0.6\n0 1\n# 1 < Q2 < 9, Q2 = 2, W = 3\n0 1\n", KIND,
     "{'xi':[0.25,0.6,0.1],'q2':[6,8,2],"},
    {"xB,Q2 [GeV^2/c^4],t (GeV^2) (mean)\n0.4,6,-0.5\n", KIND, POINT},
    {"xB,Q2_GeVsq,t_GeV_2\n0.4,6,-0.5\n", KIND, POINT},
    {"xB,Q2 [GeV squared],t_GeV2_c2\n0.4,6,-0.5\n", KIND, POINT},
    {"# Q2 = 6\nxi t\n0.1 0\n# Bin 2: Q2: 5\n0.1 0\n", KIND, "'q2':[6,5]"},
    {"# t = -1\nxi Q2\n0.1 4\n# t = –0.25\n0.1 4\n", KIND, "'t':[-1,-0.25]"},
    {"# t = -1\nxi Q2\n0.1 4\n# t = 0.25\n0.1 4\n", KIND, "kinematics_unclear"},
    {"# Q2 = 6\nxi t\n0.1 0\n# same Q2, alpha_s(Q2 = 2)\n0.1 0\n", KIND, "'q2':[6,6]"},
    {"xB Q2\n0.4 6\n# errors from the fit at t = -0.5\n", KIND, "t_missing"},
    {"xi Q2\n0.1 4\n", KIND, "t_missing"},
    {"#: W [GEV],,,3 (BIN=2 TO 4),3 (BIN=2 TO 4)\nQ2,t\n6 (BIN=4 TO 9),-0.5\n", KIND, POINT},
    {"# Q2 = 8\nxi t\n0.1 0\n#: Q**2 [GEV**2],,,15.5 (BIN=10 TO 20)\n0.1 0\n", KIND,
     "'q2':[8,15.5]"},
    {"xi,xB,W,Q2,t\n,0.4,2-4,6,0\nnan,-,3,6,0\n0.25,,,6,0\n", KIND, "'xi':[0.25,0.25,0.25]"},
    {"xB,Q2,Qp2,t,nu\n0.4,6,,-0.5,high\n", KIND, POINT},
    {"nu [MeV],Q2,t\n7500,6,-0.5\n", KIND "&target_mass=1", POINT},
    {"xB,W,Q2,t\n0.4,9,6,0\n", KIND, "W gives xi = 0.03571, but its xB"},
    {"xB,W,Q2,t\n0.4,3.143,6,0\n", KIND, "'warnings':[]"},
    {"Q2,t\n6,-0.5\n", KIND "&w=3", POINT},
    {"xi,Q2,t\n0.1,6,-0.5\n", KIND "&xb=0.4", POINT},
    {"W,Q2,t\n5,6,0\n", KIND "&w=3", "states W = 5, but 3 was given"},
    {"xB,Q2,\\'-t\n0.4,6,0.5\n", KIND, POINT},
    {"bin,xB,Q2,t\na,0.4,6,0\nTotal,0.4,6,0\n", KIND, "maybe_total"},
    {"xB|Q2|-t\n0.4|6|0.5\n", KIND, POINT},
    {"| xB | Q2 | |t| |\n|---|:-:|--|\n| 0.4 | 6 | 0.5 |\n", KIND, POINT},
    {"# xB |t| Q2\n0.4 0.5 6\n", KIND, POINT},
    {"run #,xB,Q2,t\nrun #1,0.4,6,-0.5\n", KIND, "'rows':[['run #1','0.4'"},
    {"run #1,0.4,6,-0.5\n", KIND "&columns=-,xB,Q2,t", POINT},
    {"xB Q2 t run\n0.4 6 -0.5 #1\n", KIND, "'-0.5','#1']]"},
    {"xB,Q2,t,A\n0.4,6,-0.5,1 # good\n", KIND, "'-0.5','1']]"},
    {"%a,0.4,6,0\n!,0.4,6,0\nc,0.4,6,0\n", KIND "&columns=-,xB,Q2,t", "Lines 1 and 2 would"},
    {"run,xB,Q2,t\n# A,0.4,6,0\n'#2',0.4,6,0\n", KIND, "'6','0']],'warnings':[]"},
    {"xB,Q2,t\n#0.1,6,0\n0.4,6,0\n", KIND, "'warnings':[]"},
    {"a,xB,'Q2\n[GeV^2]'\r\n'b,\n\n# ''c'' ',0.4,6\r\nd,0.4,6\r\n", KIND, "'lines':[3,6]"},
    {KEYS "x3name = tm\nx3value = column2\nt Q2\n6 5e-1 # last\n", "kind=auto", POINT},
    {KEYS "6 1\n6 1 2\n", KIND, "uneven_rows"},
    {"x Q2 t\n0.1 4 0\n", KIND, "x_is_bjorken"},
    {"W Q2 t\n80 4 0\n3 6 0\n", KIND, "--target-mass 0.','line':3}"},
    {"W Q2 t\n3 6 0\n", KIND "&target_mass=0", "'warnings':[]"},
};

START_TEST(finds_the_points) {
    check_table_case(&accepted[_i], 200);
}
END_TEST

#define HEAD "xB Q2 t\n0.1 4 0\n"
#define NEXT_BIN(title) "# Q2 = 8\nxB t\n0.1 0\n# " title "\n0.1 0\n"

static const table_case refused[] = {
    {HEAD "1 4 0\n", KIND, "delete the row.','line':3"},
    {HEAD "0 4 0\n", KIND, "xB = 0 is outside"},
    {HEAD "0.1 -4 0\n", KIND, "virtuality"},
    {HEAD "0.1 4 0.2\n", KIND, "name it -t or |t|"},
    {HEAD "0.1 4-8 0\n", KIND, "not a finite number"},
    {HEAD "0.1 4\n", KIND, "has 2"},
    {HEAD "xB Q2 -t\n", KIND, "second header"},
    {"xB Q2 -t\n0.1 4 -0.2\n", KIND, "If it holds t"},
    {"W Q2 t\n-3 4 0\n", KIND, "W = -3 is outside"},
    {"W Q2 t\n0.9 4 0\n", KIND "&target_mass=0.938", "W = 0.9 is outside"},
    {"# Q2 = 8\nxB t\n0.1 0\n# 15<Q2<30\n0.1 0\n", KIND, "--q2.','line':4"},
    {"# Q2 = 8\nxB t\n0.1 0\n# Q2 = 10-20\n0.1 0\n", KIND, "--q2.','line':4"},
    {NEXT_BIN("30 < Q2"), KIND, "--q2.','line':4"},
    {NEXT_BIN("Q2 = [3, 4]"), KIND, "--q2.','line':4"},
    {NEXT_BIN("Q2 in [5, 6]"), KIND, "--q2.','line':4"},
    {NEXT_BIN("Q²≥5"), KIND, "--q2.','line':4"},
    {NEXT_BIN("Q2 between 5 and 6"), KIND, "--q2.','line':4"},
    {NEXT_BIN(": Q**2 [GEV**2],,,10.0 TO 20.0"), KIND, "--q2.','line':4"},
    {NEXT_BIN(": Q**2 [GEV**2],,,15 (BIN=10 TO 20),25 (BIN=20 TO 30)"), KIND, "--q2.','line':4"},
    {"xB,W,Q2,t\n0.4,,6,0\n,,6,0\n0.4,,6,0\n", KIND, "each block.','line':3"},
    {"xB,W,Q2,t\n0.4x,3,6,0\n", KIND, "not a finite number"},
    {"xB,Q2,Qp2,t\n0.4,6,,0\n0.4,6,2,0\n", KIND, "q2_out is empty"},
    {"nu,Q2,t\n-5,6,0\n", KIND, "nu = -5 is outside"},
    {"run,xB,Q2\n#1,0.4,6\n", KIND, "no rows. Line 2 would fit"},
    {HEAD, KIND "&xi=0.1&w=5", "only one of"},
    {KEYS "x3name = t\nx3value = column3\n6 1\n", KIND, "this row has 2 columns"},
    {KEYS "x3name = t\n6 1\n", KIND, "no x3value"},
    {KEYS "x2unit = MeV\n6 1\n", KIND, "GeV^2.','line':6"},
    {KEYS "6,5 1\n", KIND, "not a finite number"},
    {KEYS "6 1\nx2value = 4\n6 1\n", KIND, "holds one set"},
    {"# W = 80\nQ2 t\n4 0\n# xB in [0.1, 0.2]\n4 0\n", KIND, "xi, xB or W"},
    {"xB t\n0.1 0\n# Q2 = 8\n0.1 0\n# Q2 = 9\n", KIND, "above each block"},
    {"Q2 t\n4 0\n# W = 80\n4 0\n", KIND, "Nothing states xi, xB or W"},
    {"Q2 t\n4 0\n", KIND, "No column is xi, xB or W"},
    {"xB t\n0.1 0\n", KIND, "No column is Q2"},
    {HEAD, KIND "&process=ddvcs", "--q2-out"},
    {HEAD, KIND "&process=tcs", "has no xB"},
    {"0.1 4 0\n", KIND, "No header names the kinematics"},
    {"xB Q2 t\n", KIND, "no rows"},
    {HEAD, "", "No header names x"},
};

START_TEST(refuses_a_bad_point_by_its_line) {
    check_table_case(&refused[_i], 422);
}
END_TEST

START_TEST(refuses_more_points_than_the_size_pays_for) {
    api_buffer text = {0};
    api_buffer_text(&text, "W\n");
    for (int i = 0; i < 1000; i++)
        api_buffer_text(&text, _i == 0 ? "7\n" : "7.25\n");
    api_buffer_append(&text, "", 1);
    ck_assert(!text.failed);
    check_table_case(
        &(table_case){text.data, KIND "&q2=4", _i == 0 ? "limit_exceeded" : "'points'"},
        _i == 0 ? 422 : 200);
    api_buffer_free(&text);
}
END_TEST

TCase *table_kinematics_tests(void) {
    TCase *tests = tcase_create("table kinematics");
    tcase_add_loop_test(tests, finds_the_points, 0, COUNT(accepted));
    tcase_add_loop_test(tests, refuses_a_bad_point_by_its_line, 0, COUNT(refused));
    tcase_add_loop_test(tests, refuses_more_points_than_the_size_pays_for, 0, 2);
    return tests;
}
