//! Tests of the command as its users run it, one module a topic.

mod carbon;
mod commands;
mod containers;
mod dialects;
mod estimating;
mod filings;
mod geometry;
mod ids;
mod green;
mod materials;
mod passport;
mod pipelines;
mod projects;
mod properties;
mod quantities;
mod refusals;
mod rules;
mod sample;
mod service_life;
mod specifications;
mod sql;
mod structure;
mod support;
mod syntax;
mod units;
mod user_input;
