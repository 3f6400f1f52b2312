//! The lines of `-v`: what a component does, in protocol time.

use sstc_runtime::trace::{Activity, ActivityKind, Direction, Message, Time};

use super::style::{self, paint, printable};

/// Lines up with the text after [`clock`].
const CONTINUATION: &str = "\n             ";

pub(super) fn clock(time: Time) -> String {
    format!("{:9.3}", time.seconds())
}

pub(super) fn line(activity: &Activity, names_component: bool) -> String {
    let time = paint(style::FAINT, clock(activity.time));
    let component = match names_component {
        true => paint(style::FAINT, format_args!("{:12}  ", printable(&activity.component))),
        false => String::new(),
    };
    format!("{time}  {component}{}", deed(activity))
}

fn deed(activity: &Activity) -> String {
    let text = printable(&remark(activity));
    match activity.kind {
        ActivityKind::Preamble | ActivityKind::Postamble | ActivityKind::Step => {
            paint(style::STRONG, text)
        }
        _ => format!("  {}", text.replace('\n', CONTINUATION)),
    }
}

/// What has been done, in words.
pub(crate) fn remark(activity: &Activity) -> String {
    match &activity.kind {
        ActivityKind::Preamble => "preamble".to_owned(),
        ActivityKind::Postamble => "postamble".to_owned(),
        ActivityKind::Step => format!("step {}", activity.step.as_deref().unwrap_or_default()),
        ActivityKind::Sent(message) => with_octets(Direction::Sent, message),
        ActivityKind::Received(message) => with_octets(Direction::Received, message),
        ActivityKind::Timeout { timer } => format!("timeout of {timer}"),
        ActivityKind::Quiet { duration } => format!("quiet for {duration}"),
        ActivityKind::Waited { duration } => format!("waited {duration}"),
        ActivityKind::Log { text } => format!("log: {text}"),
        ActivityKind::Action { text } => format!("action: {text}"),
        ActivityKind::SetVerdict { verdict, reason: None } => format!("verdict {verdict}"),
        ActivityKind::SetVerdict { verdict, reason: Some(reason) } => {
            format!("verdict {verdict}: {reason}")
        }
    }
}

pub(super) fn exchange(direction: Direction, message: &Message) -> String {
    let Message { port, type_name, text, .. } = message;
    let verb = match direction {
        Direction::Sent => "send",
        Direction::Received => "receive",
    };
    // A simple value speaks for itself.
    match type_name.as_ref().filter(|_| text.starts_with('{')) {
        Some(name) => format!("{port}.{verb} {name} {text}"),
        None => format!("{port}.{verb} {text}"),
    }
}

fn with_octets(direction: Direction, message: &Message) -> String {
    let text = exchange(direction, message);
    match (&message.fault, &message.octets) {
        (Some(fault), _) => format!("{text} ({fault})"),
        (None, Some(octets)) if !message.text.starts_with('\'') => format!("{text} = '{octets}'O"),
        (None, _) => text,
    }
}
