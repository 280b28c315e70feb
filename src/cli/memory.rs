//! Says in plain words that memory has run out, where Rust would abort or panic.

use std::alloc::{GlobalAlloc, Layout};
use std::io::Write;

use crate::error::OUT_OF_MEMORY;

/// An allocator that ends the command with a message when the one inside it fails. Not a part of
/// the library's stable interface.
pub struct Watchful<A>(pub A);

// SAFETY: every call goes to the inner allocator as it is, and so does its result.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Watchful<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { self.0.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { self.0.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { self.0.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { self.0.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

/// Thread pools panic when there is no room for a stack, and put the system's error in the message.
pub(super) fn watch(panic: &std::panic::PanicHookInfo) {
    let signs =
        ["WouldBlock", "OutOfMemory", "(os error 11)", "(os error 12)", "ThreadPoolBuildError"];
    if panic.payload_as_str().is_some_and(|text| signs.iter().any(|sign| text.contains(sign))) {
        give_up();
    }
}

/// Allocates nothing. The lock keeps other threads from saying the same.
#[cold]
fn give_up() -> ! {
    let mut errors = std::io::stderr().lock();
    let hint = "закройте другие программы или составьте документы по одному";
    _ = writeln!(errors, "ошибка: {OUT_OF_MEMORY}\n  подсказка: {hint}");
    std::process::exit(2)
}
