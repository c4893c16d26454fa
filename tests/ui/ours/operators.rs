ll1::grammar! {
    mod operator_follows {
        skip " ";
        token NAME = "[a-z]+";
        pub rule tag = "<" NAME "=" expr ">";
        rule expr = #[left(1)] expr ">" expr | #[left(2)] expr "+" expr | NAME;
    }
}

ll1::grammar! {
    mod one_token_two_operators {
        skip " ";
        token NAME = "[a-z]+";
        pub rule expr =
              #[left(1)] expr "is" expr
            | #[left(1)] expr "is" "not" expr
            | NAME;
    }
}

ll1::grammar! {
    mod operands_clash {
        skip " ";
        token NAME = "[a-z]+";
        pub rule expr =
              #[left(1)] expr "+" expr
            | NAME
            | NAME "(" expr ")";
    }
}

ll1::grammar! {
    mod one_is_unmarked {
        skip " ";
        token NAME = "[a-z]+";
        pub rule expr =
              #[left(1)] expr "+" expr
            | expr "*" expr
            | NAME;
    }
}

ll1::grammar! {
    mod prefix_is_unmarked {
        skip " ";
        token NAME = "[a-z]+";
        pub rule expr =
              #[left(1)] expr "+" expr
            | "-" expr
            | NAME;
    }
}

ll1::grammar! {
    mod wrong_shapes {
        token NAME = "[a-z]+";
        pub rule expr =
              #[left(1)] expr "+" NAME
            | #[prefix(2)] expr "!"
            | #[left(3)] expr "*" expr
            | #[right(3)] expr "^" expr
            | NAME;
    }
}

fn main() {}
