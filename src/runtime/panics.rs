//! Panics inside dependencies, turned into errors.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `work`, and gives the message of its panic, if any.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        message
            .or(payload.downcast_ref::<&str>().copied())
            .unwrap_or("причина неизвестна")
            .to_owned()
    })
}

/// A panic becomes an error for the user.
pub(crate) fn as_error<T>(work: impl FnOnce() -> crate::Result<T>) -> crate::Result<T> {
    catch(work).unwrap_or_else(|cause| {
        Err(crate::Error::new(format!("внутренняя ошибка: {cause}"))
            .hint("сообщите о ней разработчикам"))
    })
}
