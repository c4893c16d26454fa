//! Evaluates its argument with neither `std` nor an allocator. The C library only starts it and prints for it.

#![no_std]
#![no_main]

use core::ffi::{CStr, c_char, c_int};
use core::fmt::{self, Write};

ll1::grammar! {
    mod calc {
        skip " +";
        token NUMBER = "[0-9]+";
        token WORDS = "[^']+";
        contextual WORDS;

        pub rule expr -> i64 =
              #[left(1)]   l:expr "+" r:expr => { l + r }
            | #[left(2)]   l:expr "*" r:expr => { l * r }
            | #[prefix(3)] "-" e:expr        => { -e }
            | digits:NUMBER                  =>? { digits.parse() }
            | "(" expr ")"
            | "#" #[touching] "'" words:WORDS "'" => { words.len() as i64 }
            | tally;

        // Only the last token says which actions to run.
        #[rewrite]
        rule tally -> i64 = ones "I" | tens "X";
        #[rewrite]
        rule ones -> i64 = n:ones "|" => { n + 1 } | "|" => { 1 };
        #[rewrite]
        rule tens -> i64 = n:tens "|" => { n + 10 } | "|" => { 10 };
    }
}

#[link(name = "c")]
unsafe extern "C" {
    safe fn putchar(byte: c_int) -> c_int;
    safe fn abort() -> !;
}

struct Output;

impl Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().try_for_each(|byte| if putchar(byte.into()) < 0 { Err(fmt::Error) } else { Ok(()) })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    assert_eq!(count, 2);
    // SAFETY: the C library passes `count` strings that end in a zero byte.
    let text = unsafe { CStr::from_ptr(*arguments.add(1)) }.to_str().unwrap();
    let printed = match calc::expr().parse(text) {
        Ok(value) => writeln!(Output, "{value}"),
        Err(error) => writeln!(Output, "{error}"),
    };
    printed.is_err().into()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// The host's `core` is built for unwinding and refers to this. Nothing calls it.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[cfg(target_os = "linux")]
#[link(name = "gcc_s")]
unsafe extern "C" {}
