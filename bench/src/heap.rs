//! A global allocator that counts on request.
//!
//! The ready-made ones count all the time or turn `realloc` into a copy, which would tax the
//! contenders that allocate most. This one costs a timed run a load and a predictable branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static BALANCE: AtomicIsize = AtomicIsize::new(0);

/// The bytes that `make` allocates and does not free, spare capacity included.
/// No other thread may allocate meanwhile.
pub fn retained_by<T>(make: impl FnOnce() -> T) -> usize {
    BALANCE.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    let _value = black_box(make());
    IS_COUNTING.store(false, Relaxed);
    BALANCE.load(Relaxed).try_into().unwrap_or(0)
}

fn record(old_size: usize, new_size: usize) {
    if IS_COUNTING.load(Relaxed) {
        BALANCE.fetch_add(new_size.cast_signed() - old_size.cast_signed(), Relaxed);
    }
}

struct Counting;

// SAFETY: each method hands its arguments unchanged to `System`, which has the same contract.
#[expect(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        record(layout.size(), new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
