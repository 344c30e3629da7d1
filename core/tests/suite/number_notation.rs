//! Parameters and algebraic numbers, as people write them.

use gorenstein::prelude::*;

use crate::peers::{macaulay2, singular_each};

/// Each text is the ideal (x² + c·y², xy), with this c and over this field.
fn all_read(field: &str, coefficient: &str, texts: &[&str]) {
    for text in texts {
        let algebra = algebra(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let found = (algebra.field().to_string(), algebra.relations()[0].coefficient("y^2").unwrap().to_string());
        assert_eq!((found, algebra.length()), ((field.to_owned(), coefficient.to_owned()), 4), "{text}");
    }
}

#[test]
fn radicals_and_roots_of_unity() {
    all_read(
        "Q(sqrt(2))",
        "sqrt(2)",
        &[
            "x^2 + sqrt(2)*y^2, x*y",
            r"x^2 + \sqrt{2}y^2, xy",
            r"x^2 + \sqrt2 y^2, xy",
            "x^2 + √2y^2, xy",
            "x^2 + 2^(1/2)*y^2, x*y",
            r"x^2 + \frac{2}{\sqrt{2}}y^2, xy",
            "x^2 + (sqrt(2) + sqrt(8) - sqrt(18) + sqrt(1/2)*sqrt(4))*y^2, x*y",
            "x^2 + sqrt(2)*(sqrt(3 + 2*sqrt(2)) - sqrt(2))*y^2, x*y",
            "x^2 = -sqrt(2)*y^2, x*y = 0",
            r"\mathbb{Q}(\sqrt{2})[[x,y]]/(x^2 + \sqrt{2}y^2, xy)",
            r"\mathbb{Q}[\sqrt{2}][x,y]/(x^2 + 2 \cdot 2^{-1/2}y^2, xy)",
        ],
    );
    all_read(
        "Q(i)",
        "i",
        &[
            "x^2 + i*y^2, x*y",
            r"\mathbb{C}[x,y]/(x^2 + iy^2, xy)",
            r"\mathbb{Q}[i][x,y]/(x^2 + \sqrt{-1}y^2, xy)",
            "R = CC[x,y]; ideal(x^2 + ii*y^2, x*y)",
            "R.<x,y> = QQbar[]; R.ideal(x^2 + I*y^2, x*y)",
            "ring r = (complex,i), (x,y), ds; ideal a = x2 + i*y2, xy;",
            "F = QQ[i]/(i^2 + 1); R = F[x,y]; ideal(x^2 + i*y^2, x*y)",
        ],
    );
    all_read(
        "Q(zeta3)",
        "zeta3",
        &[
            r"x^2 + \zeta_3 y^2, xy",
            r"x^2 + e^{2\pi i/3}y^2, xy",
            r"x^2 + e^{\frac{-4\pi i}{3}}y^2, xy",
            "x^2 + exp(2*pi*I/3)*y^2, x*y",
            r"\mathbb{Q}(\zeta_3)[x,y]/(x^2 + \frac{-1 + \sqrt{-3}}{2}y^2, xy)",
        ],
    );
    all_read("Q(2^(1/3))", "(2^(1/3))^2", &[r"x^2 + \sqrt[3]{2}^2y^2, xy", "x^2 + 2^(2/3)*y^2, x*y"]);
    all_read("Q(sqrt(2), sqrt(3))", "2*sqrt(2)*sqrt(3)", &["x^2 + (sqrt(2)*sqrt(3) + sqrt(6))*y^2, x*y"]);
    all_read("Q(sqrt(-2), sqrt(-3))", "-sqrt(-2)*sqrt(-3)", &["x^2 + (0*sqrt(-2)*sqrt(-3) + sqrt(6))*y^2, x*y"]);
    all_read("F_5(sqrt(2))", "sqrt(2)", &["x^2 + sqrt(7)*y^2, x*y over F_5"]);
}

#[test]
fn fields_by_a_minimal_polynomial() {
    all_read(
        "Q[a]/(a^2 - 2)",
        "1/2*a",
        &[
            "ring r = (0,a), (x,y), ds; minpoly = a2 - 2; ideal i = x2 + 1/a*y2, xy; vdim(std(i));",
            "F = QQ[a]/(a^2 - 2)\nT = F[x,y]\nI = ideal(x^2 + a/2*y^2, x*y)",
            "K = toField(QQ[a]/(2*a^2 - 4)); R = K[x,y]; ideal(x^2 + a^(-1)*y^2, x*y)",
            "A = QQ[a]; B = A/ideal(a^2 - 2); K = toField B; R = K[x,y]; I = ideal(x^2 + K_0/2*y^2, x*y); degree I",
            "R = (QQ[a]/(a^2 - 2))[x,y]; ideal(x^2 + a/2*y^2, x*y)",
            "R = QQ[a]/(a^2 - 2)[x,y]; ideal(x^2 + a/2*y^2, x*y)",
            "K.<a> = NumberField(x^2 - 2); R.<x,y> = K[]; R.ideal(x^2 + a/2*y^2, x*y)",
            "x = polygen(QQ); K = NumberField(x^2 - 2, 'a'); b = K.gen(); R.<x,y> = PolynomialRing(K); R.ideal(x^2 + y^2/b, x*y)",
            "P.<z> = QQ[]; d = 2; f = z^2 - d; K.<a> = NumberField(f); R.<x,y> = K[]; R.ideal(x^d + a/2*y^2, x*y)",
            "K.<a> = QuadraticField(2); R.<x,y> = K[]; R.ideal(x^2 + a/2*y^2, x*y)",
            "P<z> := PolynomialRing(Rationals()); K<a> := NumberField(z^2-2); R<x,y> := PolynomialRing(K, 2); ideal<R | x^2 + y^2/a, x*y>;",
            r#"P, z = QQ["z"]; K, a = number_field(z^2 - 2, "a"); R, (x,y) = polynomial_ring(K, [:x,:y]); ideal(R, [x^2 + a^3//4*y^2, x*y])"#,
            "x^2 + a/2*y^2, x*y over Q[a]/(a^2 - 2)",
            "I = (x^2 + a/2*y^2, x*y) in (Q[a]/(a^2 - 2))[[x,y]]",
        ],
    );
    all_read(
        "Q[w]/(w^2 + w + 1)",
        "-w - 1",
        &["K.<w> = CyclotomicField(3); R.<x,y> = K[]; R.ideal(x^2 + w^2*y^2, x*y)"],
    );
    all_read(
        "(Q[a]/(a^2 - 2))[b]/(b^2 - a)",
        "2",
        &[
            "K = toField(QQ[a,b]/(b^2 - a, a^2 - 2)); R = K[x,y]; ideal(x^2 + b^4*y^2, x*y)",
            "((Q[a]/(a^2 - 2))[b]/(b^2 - a))[x,y]/(x^2 + b^4*y^2, x*y)",
        ],
    );
    all_read(
        "F_3[a]/(a^2 - a - 1)",
        "a + 1",
        &[
            "R = GF(9)[x,y]; ideal(x^2 + a^2*y^2, x*y)",
            "k = GF 9; R = k[x,y]; ideal(x^2 + a^2*y^2, x*y)",
            "k = GF(3, 2, Variable => a); R = k[x,y]; ideal(x^2 + a^2*y^2, x*y)",
            "k = GF(ZZ/3[a]/(a^2 - a - 1)); R = k[x,y]; ideal(x^2 + a^2*y^2, x*y)",
            "ring r = (9,a), (x,y), ds; ideal i = x2 + a2*y2, xy;",
            "K.<a> = GF(9); R.<x,y> = K[]; R.ideal(x^2 + a^2*y^2, x*y)",
            "K.<a> = GF(3^2, modulus=x^2 + 2*x + 2); R.<x,y> = K[]; R.ideal(x^2 + a^2*y^2, x*y)",
            "R.<x,y> = PolynomialRing(GF(9, 'a')); R.ideal(x^2 + a^2*y^2, x*y)",
        ],
    );
    all_read(
        "F_2[theta]/(theta^2 + theta + 1)",
        "1",
        &[r"\mathbb{F}_4[[x,y]]/(x^2 + y^2, xy)", r"\mathbb{F}_{2^2}[x,y]/(x^2 + y^2, xy)"],
    );
    assert_eq!(algebra("R = GF(9)[a,b]; ideal(a^2, b^2)").unwrap().length(), 4);
}

#[test]
fn rational_functions() {
    all_read(
        "Q(t)",
        "t/(2*t - 1)",
        &[
            "ring r = (0,t), (x,y), ds; ideal i = x2 + t/(2t - 1)*y2, xy;",
            "K = frac(QQ[t]); R = K[x,y]; ideal(x^2 + t/(2*t - 1)*y^2, x*y)",
            "A = QQ[t]; R = (frac A)[x,y]; ideal(x^2 + t/(2*t - 1)*y^2, x*y)",
            "K.<t> = FunctionField(QQ); R.<x,y> = K[]; R.ideal(x^2 + t/(2*t - 1)*y^2, x*y)",
            "P.<t> = QQ[]; K = P.fraction_field(); R.<x,y> = K[]; R.ideal(x^2 + t/(2*t - 1)*y^2, x*y)",
            "K = Frac(QQ['t']); R.<x,y> = K[]; R.ideal(x^2 + t/(2*t - 1)*y^2, x*y)",
            r"k(t)[[x,y]]/(x^2 + (2 - t^{-1})^{-1}y^2, xy)",
            r"x^2 + \frac{t}{2t - 1}y^2, xy over \mathbb{Q}(t)",
        ],
    );
    all_read("Q(sqrt(2), t)", "sqrt(2)*t", &["Q(t)[x,y]/(x^2 + sqrt(2)*t*y^2, x*y)"]);
}

#[test]
fn generators_of_finite_fields_are_those_of_singular_and_macaulay2() -> Result<()> {
    let sizes = [4, 8, 9, 16, 25, 27, 49, 64, 81, 121, 256, 729, 1024, 4096, 15625];
    let singular = singular_each(&sizes.map(|q| format!("ring r = ({q}, a), x, dp; short = 0; minpoly;")));
    let macaulay2 = macaulay2(
        &sizes.map(|q| format!("print toString first flatten entries gens ideal ambient GF({q}, SizeLimit => {q})")),
    );
    for (q, minimal) in sizes.iter().zip(singular).chain(sizes.iter().zip(macaulay2)) {
        assert!(minimal.contains("a^") && input(&minimal).over(format!("GF({q})")).poly()?.is_zero(), "{q}: {minimal}");
    }
    Ok(())
}

#[test]
fn a_name_that_can_be_a_variable_stays_one() -> Result<()> {
    assert_eq!(algebra("i^2, i*x, x^3")?.ring().to_string(), "Q[i, x]");
    assert_eq!(ideal("x^2 + i*y^2, x*y")?.ring().to_string(), "Q[i, x, y]");
    assert_eq!(poly(r"\zeta_3 t")?.ring().to_string(), "Q[t, zeta3]");
    assert_eq!(algebra("x^2 + t*y^2, x*y").unwrap_err().kind(), ErrorKind::NotIsolated);
    assert_eq!(algebra("i*j, j^2").unwrap_err().kind(), ErrorKind::NotIsolated);
    Ok(())
}

#[test]
fn algebraic_points() -> Result<()> {
    for (text, point, field, length) in [
        ("(x^2 + 1)^2, y^2", "i,0", "Q(i)", 4),
        ("(x^2 - 2)^2, y^2 - 3", r"(\sqrt{2}, -sqrt(3))", "Q(sqrt(2), sqrt(3))", 2),
        ("(x - sqrt(2))^3*(x + sqrt(2)), y", "sqrt(8)/2, 0", "Q(sqrt(2))", 3),
        ("(x^3 - 1)^2, y - x^2", "(-1 + sqrt(-3))/2, (-1 - sqrt(-3))/2", "Q(sqrt(-3))", 2),
        ("x^2 + i*y, (y - i)^2", "1,i", "Q(i)", 2),
        ("ring r = (0,a), (x,y), dp; minpoly = a2 - 3; ideal j = (x2 - 3)^2, y2 + 1;", "a,I", "(Q[a]/(a^2 - 3))(i)", 2),
        ("Q(t)[x,y]/((x^2 - 2)^2, y - t)", "sqrt(2),t", "Q(sqrt(2), t)", 2),
    ] {
        let algebra = input(text).at(point).algebra()?;
        assert_eq!((&*algebra.field().to_string(), algebra.length()), (field, length), "{text}");
    }
    assert_eq!(input("x^2 - 3, y").at("sqrt(2),0").algebra().unwrap_err().kind(), ErrorKind::NotAZero);
    Ok(())
}

#[test]
fn what_gives_no_field_or_no_one_number_is_refused() {
    for (text, cause) in [
        ("ring r = (0,a), x, ds; minpoly = a^3 - a^2; ideal i = x2;", "it is (a - 1)*(a)^2"),
        ("F = QQ[j]/(j^2 - 1); T = F[x]; ideal(x^2)", "it is (j - 1)*(j + 1)"),
        ("K.<a> = NumberField(x^4 + 4); R.<x> = K[]; R.ideal(x^2)", "(a^2 - 2*a + 2)"),
        ("F = ZZ/5[j]/(j^2 + 1); T = F[x]; ideal(x^2)", "reducible over F_5"),
        ("K = toField(QQ[a,b]/(a^2 - 2, b^2 - 8)); R = K[x]; ideal(x^2)", "(b - 2*a)"),
        ("K = toField(QQ[a]/(a - 2)); R = K[x]; ideal(x^2)", "degree at least 2"),
        ("K = toField(QQ[a,b]/(a*b - 1)); R = K[x]; ideal(x^2)", "not supported"),
        ("R = GF(6)[x]; ideal(x^2)", "6 is not prime"),
        ("R = ZZ/9[x]; ideal(x^2)", "9 is not prime"),
        ("x^2 + sqrt(2)*x^3 over F_7", "sqrt(2) may be"),
        ("F = QQ[a]/(a^2 - 2); R = F[x]; ideal(x^2 + (a - sqrt(2))*x)", "sqrt(2) may be"),
        ("x^2 + (-8)^(1/3)*x^3", "may be"),
        (r"x^2 + \sqrt23 x^3", "first digit"),
        ("sqrt(x), x^2", "a root of a polynomial"),
        ("Q(t)[x]/(x^2 + sqrt(t)*x^3)", "depends on the parameter"),
        (r"\mathbb{Q}(\omega)[x]/(x^2)", "an algebraic number, or a parameter"),
        ("Q(t)[t,x]/(x^2, t^2)", "cannot be the parameter too"),
        ("x^2 + 2^(1/1000)*x^3", "past the limit"),
        ("x^3\nK.<a> = NumberField(z^2 + 1)\nx^2", "before the field is complete"),
    ] {
        let error = algebra(text).unwrap_err();
        assert!(error.message().contains(cause), "{text}\n{error}");
    }
}

#[test]
fn what_is_printed_reads_back() -> Result<()> {
    for field in ["Q(sqrt(2), 3^(1/3), t)", "(Q[a]/(a^2 + a + 1))(t)", "(F_3[a]/(a^2 + 1))(t)", "F_2(t)", "Q(i, t)"] {
        let ring = input("x*y").over(field).poly()?.ring().clone();
        assert_eq!(ring.field().to_string(), field);
        let c = ["sqrt(2) - 3^(2/3)", "a", "i", "1"].into_iter().find(|c| ring.parse(c).is_ok()).unwrap();
        let f = ring.parse(&format!("(x - ({c})*t*y/(3*t^2 - 1) - {c} - t)^3"))?;
        let tex = f.show().latex.unwrap();
        assert_eq!(ring.parse(&f.to_string())?, f);
        assert_eq!(ring.parse(&f.full().text)?, f);
        assert_eq!(ring.parse(&f.latex())?, f, "{tex}");
        assert_eq!(poly(format!("{f} in {ring}"))?, f);
    }
    Ok(())
}
