ll1::grammar! {
    mod in_actions {
        token NUMBER = "[0-9]+";
        pub rule wrong_result -> u32 = digits:NUMBER => { digits.len() };
        pub rule wrong_use -> u32 = "-" all:wrong_result* => { all };
        pub rule forgot_the_question_mark -> u32 = digits:NUMBER => { digits.parse::<u32>() };
        pub rule not_a_result -> u32 = digits:NUMBER =>? { digits.len() as u32 };
        pub rule forgot_the_type = digits:NUMBER => { digits.len() };
        pub rule wrong_pattern -> u32 = (a, b):NUMBER => { 0 };
    }
}

ll1::grammar! {
    mod without_actions {
        token NUMBER = "[0-9]+";
        pub rule number -> u32 = NUMBER;
        pub rule pair -> u32 = "(" number "," number ")";
        pub rule mixed -> u32 = value:(number | "-" NUMBER) => { value };
    }
}

ll1::grammar! {
    mod lifetimes {
        token NAME = "[a-z]+";
        pub rule named -> &'a str = NAME;
        pub rule elided -> &str = NAME;
    }
}

fn main() {}
