//! Tests of the command as its users run it, one module a topic.

mod sample;
mod support;
