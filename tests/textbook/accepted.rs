//! The grammars that are LL(1) as written, through the macro.

use crate::check;

#[test]
fn expressions() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule E = T E_;
            rule E_ = "+" T E_ | ();
            rule T = F T_;
            rule T_ = "*" F T_ | ();
            rule F = "(" E ")" | "id";
        }
    }
    let rows = [
        ["E", "( id", "$ )", "( 1, id 1"],
        ["E_", "+ ε", "$ )", "$ 3, ) 3, + 2"],
        ["T", "( id", "$ ) +", "( 4, id 4"],
        ["T_", "* ε", "$ ) +", "$ 6, ) 6, * 5, + 6"],
        ["F", "( id", "$ ) * +", "( 7, id 8"],
    ];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::E().derive("id + id * id"), "1 4 8 6 2 4 8 5 8 6 3");

    let trace = g::E().trace("id + id * id");
    let row = |step: ll1::TraceStep<'_>| {
        let mut stack: Vec<_> = step.stack().map(|symbol| symbol.to_string()).collect();
        stack.reverse();
        let input: Vec<_> = step.input().iter().map(|&it| ll1::Symbol::Terminal(it).to_string()).collect();
        [stack.join(" "), input.join(" "), step.production().map(|it| it.to_string()).unwrap_or_default()]
    };
    let rows: Vec<_> = trace.steps().map(row).collect();
    let start = [
        ["$ E", "id + id * id $", ""],
        ["$ E_ T", "id + id * id $", "E -> T E_"],
        ["$ E_ T_ F", "id + id * id $", "T -> F T_"],
        ["$ E_ T_ id", "id + id * id $", "F -> id"],
        ["$ E_ T_", "+ id * id $", ""],
        ["$ E_", "+ id * id $", "T_ -> ε"],
    ];
    assert_eq!(rows[..6], start);
    assert_eq!(rows[16..], [["$", "$", "E_ -> ε"]]);
    assert_eq!(trace.steps().filter_map(ll1::TraceStep::production).count(), 11);
}

#[test]
fn lists_of_one_or_two() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule S = "(" L ")" | "a";
            rule L = S R;
            rule R = "," S | ();
        }
    }
    let rows = [["S", "( a", "$ ) ,", "( 1, a 2"], ["L", "( a", ")", "( 3, a 3"], ["R", ", ε", ")", ") 5, , 4"]];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::S().derive("( a , ( a , a ) )"), "1 3 2 4 1 3 2 4 2");
    assert_eq!(g::S().validate("(a, a, a)").unwrap_err().span(), 5..6);
}

#[test]
fn regular_expressions_rewritten() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule S = C R;
            rule R = "+" C R | ();
            rule C = E L;
            rule L = () | E L;
            rule E = T U;
            rule U = "*" | ();
            rule T = "(" S ")" | "a" | "b";
        }
    }
    let rows = [
        ["S", "( a b", "$ )", "( 1, a 1, b 1"],
        ["R", "+ ε", "$ )", "$ 3, ) 3, + 2"],
        ["C", "( a b", "$ ) +", "( 4, a 4, b 4"],
        ["L", "( a b ε", "$ ) +", "$ 5, ( 6, ) 5, + 5, a 6, b 6"],
        ["E", "( a b", "$ ( ) + a b", "( 7, a 7, b 7"],
        ["U", "* ε", "$ ( ) + a b", "$ 9, ( 9, ) 9, * 8, + 9, a 9, b 9"],
        ["T", "( a b", "$ ( ) * + a b", "( 10, a 11, b 12"],
    ];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(
        g::S().derive("( a + b ) * ( a b + b * ) *"),
        "1 4 7 10 1 4 7 11 9 5 2 4 7 12 9 5 3 8 6 7 10 1 4 7 11 9 6 7 12 9 5 2 4 7 12 8 5 3 8 5 3",
    );
}

#[test]
fn prefix_notation() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule A = "+" A A | "-" A A | "a";
        }
    }
    let rows = [["A", "+ - a", "$ + - a", "+ 1, - 2, a 3"]];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::A().derive("+ a - a a"), "1 3 2 3 3");
}

#[test]
fn types_factored() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule S0 = T;
            rule T = S | "^" S | "array" T_;
            rule T_ = "of" T | "[" S "]" "of" T;
            rule S = "int" | "char" | "num" ".." "num";
        }
    }
    let rows = [
        ["S0", "^ array char int num", "$", "^ 1, array 1, char 1, int 1, num 1"],
        ["T", "^ array char int num", "$", "^ 3, array 4, char 2, int 2, num 2"],
        ["T_", "[ of", "$", "[ 6, of 5"],
        ["S", "char int num", "$ ]", "char 8, int 7, num 9"],
    ];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::S0().derive("array [ num .. num ] of ^ char"), "1 4 6 9 3 8");
}

#[test]
fn simple() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule S = "a" A S | "b";
            rule A = "a" | "b" S A;
        }
    }
    let rows = [["S", "a b", "$ a b", "a 1, b 2"], ["A", "a b", "a b", "a 3, b 4"]];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::S().derive("a b b a b"), "1 4 2 3 2");
}

#[test]
fn brackets() {
    ll1::grammar! {
        mod g {
            skip " ";
            pub rule T = "[" T "]" T | ();
        }
    }
    let rows = [["T", "[ ε", "$ ]", "$ 2, [ 1, ] 2"]];
    check::tables(g::GRAMMAR, &rows);
    check::derivation(g::T().derive("[ [ ] ] [ ]"), "1 1 2 2 1 2 2");
}
