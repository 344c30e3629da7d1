//! What the parser reads, what it refuses, and that it reads our own output back.

use gorenstein::present::Show;
use gorenstein::{Error, ErrorKind, Field, Polynomial, Ring, ideal, input};

/// The ring and the generators, exactly as they were read.
fn read(text: &str) -> Result<String, Error> {
    let ideal = ideal(text)?;
    let generators: Vec<_> = ideal.generators().iter().map(|f| f.to_string().replace(' ', "")).collect();
    Ok(format!("{}: {}", ideal.ring(), generators.join(", ")))
}

fn all_read_as(expected: &str, texts: &[&str]) {
    let wrong: Vec<_> =
        texts.iter().map(|text| (text, read(text))).filter(|(_, found)| found.as_deref() != Ok(expected)).collect();
    assert!(wrong.is_empty(), "expected {expected}\n{wrong:#?}");
}

const XY: &str = "Q[x, y]: x^2, x*y^2, y^4";
const X1X2: &str = "Q[x1, x2]: x1^2, x1*x2^2, x2^4";

#[test]
fn latex() {
    all_read_as(
        X1X2,
        &[
            r"\[ I = \left( x_1^2,\ x_1x_2^2,\ x_2^4 \right). \]",
            r"$\langle x^2_1, x_1 \cdot x^{2}_{2}, {x_2}^4\rangle$",
            r"\mathfrak{a} := \bigl\{ x_1^2 ; x_1\,x_2^2 ; x_2^4 \bigr\} \subset \mathbb{C}[[x_1, x_2]]",
            r"$x_1^2$, $x_1x_2^2$ and $x_2^4$",
            r"A = k[\![x_1,\dots,x_2]\!]/(x_1^2, x_1x_2^2, x_2^4)",
            r"Consider $A=R/I$, with $R=\res[\![x_1,x_2]\!]$ and $I=(x_1^2,x_1x_2^2,x_2^4)$.",
            "\\begin{align*} I = (& x_1^2, \\\\ % the first one\n & x_1x_2^2, x_2^4) \\label{eq:I} \\end{align*}",
            r"A = \frac{k[x_1,x_2]}{(x_1^2, x_1x_2^2, x_2^4)}",
            r"R/(x_1^2, x_1x_2^2, x_2^4)",
            r"I' = (x_1^2, x_1x_2^2, x_2^4)R",
            r"a = (x_1^2, x_1x_2^2, x_2^4)\,k[[x_1,x_2]]",
            r"\begin{pmatrix} x_1^2 & x_1x_2^2 & x_2^4 \end{pmatrix}",
            r"\begin{cases} x_1^2 = 0 \\ x_1x_2^2 = 0 \\ x_2^4 = 0 \end{cases}",
            r"f_1 = x_1^2, \quad f_2 = x_1x_2^2, \quad f_3 = x_2^4",
        ],
    );
    all_read_as(
        "Q[alpha, beta]: -1/2*beta^3+alpha^2",
        &[r"\alpha^2-\frac12\beta^3", "α² − ½β³", r"\alpha^2 - \dfrac{\beta^3}{2}", "alpha^2-beta^3/2"],
    );
}

#[test]
fn pdf_and_unicode() {
    all_read_as(
        X1X2,
        &["I = ⟨x₁², x₁x₂², x₂⁴⟩", "(𝑥²₁, 𝑥₁ · 𝑥₂², 𝑥₂⁴) ⊂ ℚ⟦𝑥₁, 𝑥₂⟧", "\u{feff}x1ˆ2,\u{a0}x1∗x2ˆ2，x2ˆ4"],
    );
    all_read_as(
        XY,
        &[
            "x^2\txy^2\ty^4",
            "x^2\rxy^2\ry^4",
            "x^2; xy^2; y^4;",
            "```latex\nx^2, xy^2, y^4\n```",
            "x^2,\nxy^2,\ny^4,\n",
            "x^2, xy^2\ny^4",
            r#"["x^2", "x*y^2", "y^4"]"#,
        ],
    );
    all_read_as(
        "Q[x, y]: x^2-y^2, x*y",
        &["x^2 -\ny^2\nxy", "x^2\n- y^2, xy", "(x^2\n-y^2, xy)", "x^2 = y^2, xy = 0", "x^2 == y^2\n-xy = -2xy"],
    );
}

#[test]
fn singular() {
    all_read_as(
        XY,
        &[
            "LIB \"sing.lib\";\nring r = 0,(x,y),ds; // local\nideal I = x2,\n  xy2, y4;\nvdim(std(I));",
            "ring r=QQ,(x,y),(c,dp); poly f=x2; /* two */ int n=4; ideal i=f,x*y^2,y^n; ideal j=std(i);",
            "> ring r=0,(x,y),dp;\n> ideal I=x2,xy2,y4;\n> I;\nI[1]=x2\nI[2]=xy2\nI[3]=y4",
            "_[1]=x^2\n_[2]=x*y^2\n_[3]=y^4",
            "I[1]=x^2\nI[2]=x*y^2\nI[3]=y^4",
            "ring r = QQ[x,y]; qring q = std(ideal(x2,xy2,y4));",
        ],
    );
    all_read_as(
        X1X2,
        &[
            "ring r=0,x(1..2),ds; ideal I=x(1)^2,x(1)*x(2)^2,x(2)^4;",
            "ring r=0,(x(1),x(2)),ds; ideal I=x(1)^2,x(1)*x(2)^2,x(2)^4;",
        ],
    );
    all_read_as(
        "F_7[y, x]: y^2, y*x, x^2",
        &["ring r=7,(y,x),ds; ideal I=maxideal(2);", "ring r=(ZZ/7),(y,x),ds; maxideal(2);"],
    );
    all_read_as("Q[x, y]: y^3+x^2, 2*x, 3*y^2", &["ring r=0,(x,y),ds; poly f=x2+y3; ideal T=f,jacob(f);"]);
}

#[test]
fn macaulay2() {
    all_read_as(
        XY,
        &[
            "R = QQ[x,y]; I = ideal(x^2, x*y^2, y^4) -- the example",
            "R = QQ[x..y, MonomialOrder => Lex]\nI = monomialIdeal {x^2, x*y^2, y^4}\nA = R/I",
            "ideal \"x2,xy2,y4\"",
            "ideal matrix{{x^2, x*y^2, y^4}}",
            "QQ[x,y]/ideal(x^2, x*y^2, y^4)",
            "             2     2   4\no2 = ideal (x , x*y , y )\n\no2 : Ideal of R",
            "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2,x*y^2,y^4)\n\n             2     2   4\no2 = ideal (x , x*y , y )",
        ],
    );
    all_read_as(
        X1X2,
        &[
            "R = QQ[x_1..x_2]; ideal(x_1^2, x_1*x_2^2, x_2^4)",
            "             2     2   4\no2 = ideal (x , x x , x )\n             1   1 2   2",
        ],
    );
    all_read_as("Q[x, y]: x^2-1/2*y", &["            2   1\no2 = ideal(x  - -y)\n                2"]);
    all_read_as(
        "F_101[a, b]: a^2, a*b, b^2",
        &["kk = ZZ/101; S = kk[a,b]; (ideal vars S)^2", "S = GF(101)[a,b]\n(ideal gens S)^2"],
    );
}

#[test]
fn sage_and_oscar() {
    all_read_as(
        XY,
        &[
            "sage: R.<x,y> = PolynomialRing(QQ, 2, order='negdegrevlex')\nsage: I = R.ideal([x^2, x*y^2,\n....: y^4])",
            "R.<x,y> = QQ[]\nI = (x^2, x*y^2, y^4)*R # the example",
            "R = PolynomialRing(QQ, 'x,y'); x, y = R.gens(); I = Ideal(x**2, x*y**2, y**4)",
            "R = QQ['x','y']; R.inject_variables(); R.quotient(R*[x^2, x*y^2, y^4])",
            "R.ideal(x^2, x*y^2, y^4)",
            "x, y = QQ['x,y'].gens(); eqs = [x^2, x*y^2, y^4]",
            "R = PolynomialRing(QQ, 2, names='xy'); R.ideal(x^2, x*y^2, y^4)",
            "R, (x, y) = polynomial_ring(QQ, [:x, :y]; cached=false); QQMPolyRingElem[x^2, x*y^2, y^4]",
            "Ideal (x^2, x*y^2, y^4) of Multivariate Polynomial Ring in x, y over Rational Field",
            "using Oscar\nR, (x, y) = polynomial_ring(QQ, [:x, :y])\nI = ideal(R, [x^2, x*y^2, y^4])\nA, p = quo(R, I)",
            "julia> R, (x, y) = QQ[\"x\", \"y\"]\n(Multivariate polynomial ring in 2 variables over QQ, QQMPolyRingElem[x, y])\n\njulia> ideal([x^2, x*y^2, y^4])",
            "ideal(R, [x^2, x*y^2, y^4])",
            "Ideal generated by\n  x^2\n  x*y^2\n  y^4",
            "R<x,y> := PolynomialRing(Rationals(), 2); I := ideal<R | x^2, x*y^2, y^4>;",
        ],
    );
    all_read_as(
        X1X2,
        &[
            "R, x = polynomial_ring(QQ, :x => 1:2); ideal(R, [x[1]^2, x[1]*x[2]^2, x[2]^4])",
            "R, x = polynomial_ring(QQ, 2); ideal([x[1]^2, x[1]x[2]^2, x[2]^4])",
        ],
    );
    all_read_as(
        "F_5[x0, x1]: x0, x1",
        &[
            "R = PolynomialRing(GF(5), 2, 'x'); R.ideal(R.gens())",
            "Ideal (x0, x1) of Multivariate Polynomial Ring in x0, x1 over Finite Field of size 5",
        ],
    );
    all_read_as(
        "Q[x, y]: x^2, -1/2*y",
        &["Ideal generated by\n  x^2\n  -1//2*y", "x^2, -1 // 2 * y", "x^2, -.5y", "x^2, -5.0e-1*y"],
    );
}

#[test]
fn arithmetic_on_ideals() {
    all_read_as(
        "Q[x, y]: x^2, x*y, y^2",
        &[
            "(x,y)^2",
            "(x,y)(x,y)",
            "(x)^2 + (xy) + (y^2)",
            "x(x,y) + (y^2)",
            "(x^2) + (xy) + <y^2>",
            "x^2 = xy = y^2 = 0",
            r"k[x,y]/\mathfrak m^2",
            "m = (x,y); m^2",
        ],
    );
    all_read_as(
        "Q[x, y]: x, y^3, x^2, x*y, y^2",
        &["(x, y^3) + m^2", "(x, y^3) + 𝔪²", "I = (x, y^3); J = (x,y); I + J^2"],
    );
}

#[test]
fn variables_are_inferred_in_natural_order() {
    all_read_as("Q[x1, x2, x10]: x10, x2, x1", &["x10, x2, x1", "x_{10}, x_2, x_1"]);
    all_read_as("Q[x, y]: 2*x^2+2*y^2", &["(x+y)^2 + (x-y)^2"]);
    all_read_as("Q[b3, b6]: b3*b6", &["b3*b6", "b3b6"]);
    all_read_as("Q[x, y]: -x^2+y, x^3", &["y = x^2, x^3 = 0", "y = x^2\nx^3"]);
    all_read_as("Q[a, b]: -b^2+a, a*b", &["a = b^2, ab"]);
    assert!(["x_", "x__1"].iter().all(|name| Ring::new(Field::Q, [name]).is_err()), "these could not be read back");
    let given = |names: &str, text: &str| input(text).vars(names).poly().map(|f| f.to_string());
    assert_eq!(given("x,y", "2xy2-x10").unwrap(), "-x^10 + 2*x*y^2");
    assert_eq!(given("dx dy", "dxdy^2").unwrap(), "dx*dy^2");
    assert_eq!(given("x_1,x_2", "x1 x_{2}").unwrap(), "x_1*x_2");
    assert_eq!(given("d..e", "2e-3d").unwrap(), "-3*d + 2*e");
    assert_eq!(given("a,b,ab", "abb").unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_eq!(given("x1,x2", "x12").unwrap_err().kind(), ErrorKind::Syntax);
}

/// Each text is refused with this kind, and the caret is under the part after it.
fn all_refused(kind: ErrorKind, cases: &[(&str, &str)]) {
    let right = |text: &str, place: &str| {
        read(text).is_err_and(|error| error.kind() == kind && error.span().map(|span| &text[span]) == Some(place))
    };
    let wrong: Vec<_> =
        cases.iter().filter(|(text, place)| !right(text, place)).map(|case| (case, read(case.0))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn text_with_two_readings_is_refused() {
    all_refused(
        ErrorKind::Ambiguous,
        &[
            ("x2, y3", "x2"),
            ("x^2, y2", "y2"),
            ("x2 1, x1x2", "1"),
            ("(x+y)2", "2"),
            ("x21, x1x22, x42", "x21"),
            ("(x+y) + (x-y)", "(x+y) + (x-y)"),
            ("1 000 x", "000"),
            ("x^2^3", "^"),
            ("x^2 - 0,5y^2, xy", "0,5"),
            ("x^2 - 2e-3*y^2", "2e-3"),
            (r"2\frac12 x", r"\frac"),
            ("x^2\n-y^2\nxy", "-"),
            ("x^2 -- y^2", "--"),
            ("aa^2, bb^2", "aa"),
            ("foo^2, x", "foo"),
            ("a = x^2, y^2", "a"),
            ("(x,y)^3 + x^2 - y^2", "y^2"),
            ("I = (x,y); J = (x^2,y)", "(x^2,y)"),
            ("(x,y)\n(x^2,y)", "(x^2,y)"),
            ("ideal I = x^2, y^2; I[3] = xy;", "I[3]"),
            ("ring r=0,(x,y),ds; ideal I = x2, xy^2;", "xy"),
        ],
    );
}

#[test]
fn faults_are_pointed_at() {
    all_refused(
        ErrorKind::Syntax,
        &[
            ("x^2,, y", ","),
            ("(x^2, y", "("),
            ("x^2, y)", ")"),
            ("x^{-1}", "{-1}"),
            ("x^1.5", "1.5"),
            ("x^n", "n"),
            ("x_i^2", "x_i"),
            ("sin(2)x", "sin"),
            (r"x^2, \dots, y^2", r"\dots"),
            ("x + ... + y", "..."),
            (r"(x,y) \cap (x,z)", r"\cap"),
            (r"\foo x", r"\foo"),
            ("х^2", "х"),
            ("o2 = ideal (x , y )", " "),
            ("R = QQ[x]; ideal(x, y)", "y"),
        ],
    );
    all_refused(
        ErrorKind::Invalid,
        &[
            ("x/y", "y"),
            ("x/(1-1)", "(1-1)"),
            ("R = GF(6)[x]; x", "GF(6)"),
            ("R = ZZ[x]; x", "ZZ"),
            ("R = GF(6,2)[x]; x", "GF(6,2"),
        ],
    );
    assert_eq!(
        input("R = ZZ/5[x]; x").characteristic(7).poly().unwrap_err().message(),
        "the text is over F_5, but F_7 was asked for"
    );
}

#[test]
fn an_error_shows_a_caret_in_a_window_of_its_line() {
    let expected =
        "the exponent is missing\n  |\n2 | x₁², y^\n  |        ^\nhelp: write a whole number after ^, as in y^2";
    assert_eq!(read("z,\nx₁², y^").unwrap_err().to_string(), expected);
    let long = read(&format!("{0}?{0}", "x+".repeat(5000))).unwrap_err().to_string();
    let lines: Vec<_> = long.lines().collect();
    assert!(lines[2].len() < 80 && lines[2].find('?') == lines[3].find('^'), "{long}");
}

#[test]
fn text_past_a_limit_is_refused() {
    let many: Vec<_> = (1..=1001).map(|k| format!("x{k}")).collect();
    let doubling: String = (1..40).map(|k| format!("I{} = (I{k}, I{k});", k + 1)).collect();
    for text in [
        "x+".repeat(3 << 20),
        "x;".repeat(500_001),
        "(".repeat(100_000),
        "ideal ".repeat(100_000),
        "9".repeat(50_001),
        "x^65536".into(),
        "x^40000*x^40000".into(),
        "(x^300)^300".into(),
        "(9^9999)^9999".into(),
        "(a+b+c+d+e+f)^1000".into(),
        "(a,b,c,d,e,f)^1000".into(),
        "R = QQ[x1..x99999999]".into(),
        many.join(","),
        format!("I1 = (x,y); {doubling}"),
    ] {
        assert_eq!(read(&text).map_err(|error| error.kind()).map(drop), Err(ErrorKind::Limit), "{:.50}", text);
    }
    assert_eq!(gorenstein::poly("(x+y+z)^60").unwrap().term_count(), 1891);
    assert_eq!(ideal("(x,y,z,w)^20").unwrap().generators().len(), 1771);
}

fn random_polynomial(ring: &Ring, random: &mut oorandom::Rand32) -> Polynomial {
    let terms = if random.rand_range(0..8) == 0 { 60 } else { random.rand_range(0..5) };
    (0..terms).fold(ring.parse("0").unwrap(), |sum, _| {
        let coefficient =
            ["1", "-1", "2", "-1/3", "5/17", "123456789012345678901234567890"][random.rand_range(0..6) as usize];
        let power = |name: &String| ring.parse(name).unwrap().pow([0, 0, 1, 2, 12][random.rand_range(0..5) as usize]);
        sum + ring.variables().iter().map(power).fold(ring.parse(coefficient).unwrap(), |term, factor| term * factor)
    })
}

#[test]
fn a_monomial_that_spells_a_keyword_is_still_a_monomial() {
    for word in ["in", "of", "and", "abs", "ln", "std", "dim", "let", "ring", "ideal", "over"] {
        let ring = Ring::new(Field::Q, word.chars().map(String::from).chain(["x".into()])).unwrap();
        let f = ring.parse(&word.chars().map(String::from).collect::<Vec<_>>().join("*")).unwrap();
        let x = ring.parse("x").unwrap();
        assert_eq!(ring.parse_list(&format!("{word}, x^2{word}, x, {word}")), Ok(vec![f.clone(), &x * &x * &f, x, f]));
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let mut random = oorandom::Rand32::new(1);
    let names: [&[&str]; 6] = [
        &["x", "y", "z"],
        &["x1", "x2", "x10"],
        &["X", "Y", "z1"],
        &["a", "d", "e", "m", "k", "f"],
        &["alpha", "beta1", "foo", "x_1"],
        &["a", "b", "ab", "t1_2", "u_max"],
    ];
    for round in 0..180 {
        let ring = Ring::new(Field::new([0, 7, 32003][round / 6 % 3]).unwrap(), names[round % 6]).unwrap();
        let f = random_polynomial(&ring, &mut random);
        for text in [f.to_string(), f.full().text, f.full().latex.unwrap(), f.latex().to_string()] {
            assert_eq!(ring.parse(&text).as_ref(), Ok(&f), "{text}");
        }
        let list: Vec<_> = (0..3).map(|_| random_polynomial(&ring, &mut random)).collect();
        for text in [format!("{list:?}"), list.full().text, list.full().latex.unwrap(), list.latex().to_string()] {
            assert_eq!(ring.parse_list(&text).as_ref(), Ok(&list), "{text}");
        }
    }
}
