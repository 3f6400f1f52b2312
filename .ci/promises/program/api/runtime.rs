//! The public items of `sstc_runtime` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_runtime::Constant as _;
    use sstc_runtime::Error as _;
    use sstc_runtime::Op as _;
    use sstc_runtime::Result as _;
    use sstc_runtime::Value as _;
    use sstc_runtime::View as _;
    use sstc_runtime::adapter as _;
    use sstc_runtime::adapter::link as _;
    use sstc_runtime::adapter::link::Client as _;
    use sstc_runtime::adapter::link::MOST_CLIENTS as _;
    use sstc_runtime::adapter::link::OutsideUe as _;
    use sstc_runtime::adapter::link::Peer as _;
    use sstc_runtime::adapter::serial as _;
    use sstc_runtime::adapter::serial::Device as _;
    use sstc_runtime::codec as _;
    use sstc_runtime::codec::DecodeError as _;
    use sstc_runtime::codec::IP as _;
    use sstc_runtime::codec::LayoutError as _;
    use sstc_runtime::codec::Message as _;
    use sstc_runtime::codec::Plans as _;
    use sstc_runtime::codec::RAW as _;
    use sstc_runtime::codec::decode as _;
    use sstc_runtime::codec::decode_message as _;
    use sstc_runtime::codec::encode as _;
    use sstc_runtime::codec::has_layouts as _;
    use sstc_runtime::codec::inspect_message as _;
    use sstc_runtime::codec::is_known as _;
    use sstc_runtime::codec::raw as _;
    use sstc_runtime::codec::raw::Align as _;
    use sstc_runtime::codec::raw::Choice as _;
    use sstc_runtime::codec::raw::Description as _;
    use sstc_runtime::codec::raw::Extension as _;
    use sstc_runtime::codec::raw::ExtensionGroup as _;
    use sstc_runtime::codec::raw::Fill as _;
    use sstc_runtime::codec::raw::Format as _;
    use sstc_runtime::codec::raw::Key as _;
    use sstc_runtime::codec::raw::Length as _;
    use sstc_runtime::codec::raw::LengthTo as _;
    use sstc_runtime::codec::raw::Part as _;
    use sstc_runtime::codec::raw::Sign as _;
    use sstc_runtime::codec::raw::Unit as _;
    use sstc_runtime::codec::validate as _;
    use sstc_runtime::exec as _;
    use sstc_runtime::exec::Action as _;
    use sstc_runtime::exec::AltOutcome as _;
    use sstc_runtime::exec::Context as _;
    use sstc_runtime::exec::Engine as _;
    use sstc_runtime::exec::Options as _;
    use sstc_runtime::exec::Performer as _;
    use sstc_runtime::exec::Registers as _;
    use sstc_runtime::exec::Stopped as _;
    use sstc_runtime::exec::run as _;
    use sstc_runtime::image as _;
    use sstc_runtime::image::ComponentType as _;
    use sstc_runtime::image::Entry as _;
    use sstc_runtime::image::FunctionId as _;
    use sstc_runtime::image::Global as _;
    use sstc_runtime::image::GlobalId as _;
    use sstc_runtime::image::Image as _;
    use sstc_runtime::image::Site as _;
    use sstc_runtime::image::SiteId as _;
    use sstc_runtime::image::Test as _;
    use sstc_runtime::ip as _;
    use sstc_runtime::ip::Flow as _;
    use sstc_runtime::ip::Packet as _;
    use sstc_runtime::limits as _;
    use sstc_runtime::limits::MAX_LENGTH as _;
    use sstc_runtime::matching as _;
    use sstc_runtime::matching::length as _;
    use sstc_runtime::matching::matches as _;
    use sstc_runtime::natives as _;
    use sstc_runtime::natives::NATIVES as _;
    use sstc_runtime::natives::Native as _;
    use sstc_runtime::natives::Rule as _;
    use sstc_runtime::natives::rule as _;
    use sstc_runtime::ops as _;
    use sstc_runtime::ops::Op as _;
    use sstc_runtime::ops::Operation as _;
    use sstc_runtime::place as _;
    use sstc_runtime::place::append as _;
    use sstc_runtime::place::element_mut as _;
    use sstc_runtime::place::part_mut as _;
    use sstc_runtime::place::set_unit as _;
    use sstc_runtime::place::template_element_mut as _;
    use sstc_runtime::show as _;
    use sstc_runtime::show::Style as _;
    use sstc_runtime::show::brief as _;
    use sstc_runtime::show::line as _;
    use sstc_runtime::show::styled as _;
    use sstc_runtime::tft as _;
    use sstc_runtime::tft::Context as _;
    use sstc_runtime::tft::Filter as _;
    use sstc_runtime::tft::Operation as _;
    use sstc_runtime::tft::Procedure as _;
    use sstc_runtime::tft::Rejection as _;
    use sstc_runtime::tft::Route as _;
    use sstc_runtime::tft::apply as _;
    use sstc_runtime::tft::route as _;
    use sstc_runtime::trace as _;
    use sstc_runtime::trace::Activity as _;
    use sstc_runtime::trace::ActivityKind as _;
    use sstc_runtime::trace::Detail as _;
    use sstc_runtime::trace::Direction as _;
    use sstc_runtime::trace::Event as _;
    use sstc_runtime::trace::Evidence as _;
    use sstc_runtime::trace::Exchange as _;
    use sstc_runtime::trace::Frame as _;
    use sstc_runtime::trace::Message as _;
    use sstc_runtime::trace::Octets as _;
    use sstc_runtime::trace::Outcome as _;
    use sstc_runtime::trace::Packet as _;
    use sstc_runtime::trace::Phase as _;
    use sstc_runtime::trace::Position as _;
    use sstc_runtime::trace::Sink as _;
    use sstc_runtime::trace::Time as _;
    use sstc_runtime::types as _;
    use sstc_runtime::types::Enumerator as _;
    use sstc_runtime::types::Field as _;
    use sstc_runtime::types::Shape as _;
    use sstc_runtime::types::StringKind as _;
    use sstc_runtime::types::Type as _;
    use sstc_runtime::types::TypeId as _;
    use sstc_runtime::types::Types as _;
    use sstc_runtime::types::Verdict as _;
    use sstc_runtime::value as _;
    use sstc_runtime::value::Kind as _;
    use sstc_runtime::value::MatcherKind as _;
    use sstc_runtime::value::Value as _;
    use sstc_runtime::value::View as _;
    use sstc_runtime::value::layout as _;
    use sstc_runtime::value::layout::ANY as _;
    use sstc_runtime::value::layout::ANY_OR_NONE as _;
    use sstc_runtime::value::layout::FLOAT_MASK as _;
    use sstc_runtime::value::layout::FLOAT_TAG as _;
    use sstc_runtime::value::layout::FLOAT_ZERO as _;
    use sstc_runtime::value::layout::HEAP_MASK as _;
    use sstc_runtime::value::layout::Header as _;
    use sstc_runtime::value::layout::Kind as _;
    use sstc_runtime::value::layout::NULL as _;
    use sstc_runtime::value::layout::OMIT as _;
    use sstc_runtime::value::layout::SHORT_CAPACITY as _;
    use sstc_runtime::value::layout::SHORT_LENGTH_SHIFT as _;
    use sstc_runtime::value::layout::SHORT_MASK as _;
    use sstc_runtime::value::layout::SHORT_TAG as _;
    use sstc_runtime::value::layout::SMALL_MAX as _;
    use sstc_runtime::value::layout::SMALL_MIN as _;
    use sstc_runtime::value::layout::STOPPED as _;
    use sstc_runtime::value::layout::UNBOUND as _;
    use sstc_runtime::value::layout::float_word as _;
    use sstc_runtime::value::layout::short_tag as _;
    use sstc_runtime::value::layout::small as _;
    use sstc_runtime::value::layout::word_float as _;
}

fn Constant() {
    match any::<&sstc_runtime::Constant>() {
        sstc_runtime::Constant::Immediate(a) => take::<&u64>(a),
        sstc_runtime::Constant::Big(a) => take::<&std::sync::Arc<num_bigint::BigInt>>(a),
        sstc_runtime::Constant::Float(a) => take::<&u64>(a),
        sstc_runtime::Constant::Bytes(a) => take::<&std::sync::Arc<[u8]>>(a),
        sstc_runtime::Constant::Wide(a) => take::<&std::sync::Arc<[u32]>>(a),
        sstc_runtime::Constant::Items(a, b) => take::<(
            &sstc_runtime::value::layout::Kind,
            &std::sync::Arc<[sstc_runtime::Constant]>,
        )>((a, b)),
        sstc_runtime::Constant::Map(a) => {
            take::<&std::sync::Arc<[(sstc_runtime::Constant, sstc_runtime::Constant)]>>(a)
        }
        sstc_runtime::Constant::Matcher(a, b) => take::<(
            &sstc_runtime::value::MatcherKind,
            &std::sync::Arc<[sstc_runtime::Constant]>,
        )>((a, b)),
        _ => {}
    }
    let _: sstc_runtime::Constant = sstc_runtime::Constant::UNBOUND;
    let _: sstc_runtime::Constant = sstc_runtime::Constant::OMIT;
    let _: sstc_runtime::Constant = sstc_runtime::Constant::NULL;
    let _: sstc_runtime::Constant = sstc_runtime::Constant::ANY;
    let _: sstc_runtime::Constant = sstc_runtime::Constant::ANY_OR_NONE;
    let _: sstc_runtime::Constant = sstc_runtime::Constant::of(any::<sstc_runtime::value::Value>());
    let _: sstc_runtime::value::Value =
        sstc_runtime::Constant::value(any::<&sstc_runtime::Constant>());
    let _: Option<i64> = sstc_runtime::Constant::small(any::<&sstc_runtime::Constant>());
    let _: sstc_runtime::Constant = From::from(any::<&sstc_runtime::value::Value>());
    implements!(sstc_runtime::Constant: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Error() {
    let _: sstc_runtime::Error = sstc_runtime::Error::new(any::<String>());
    implements!(sstc_runtime::Error: Clone, Eq, PartialEq, Send, Sync, std::error::Error, std::fmt::Debug, std::fmt::Display);
}

fn Result() {
    let _: sstc_runtime::Result<()> = any::<Result<(), sstc_runtime::Error>>();
}

fn adapter_link_Client() {
    let _: &std::net::TcpStream = &any::<&sstc_runtime::adapter::link::Client>().stream;
    let _: &bool = &any::<&sstc_runtime::adapter::link::Client>().real_time;
    let _: &Option<&sstc_runtime::adapter::serial::Device> =
        &any::<&sstc_runtime::adapter::link::Client>().at_device;
    sstc_runtime::adapter::link::Client::dismiss(
        any::<sstc_runtime::adapter::link::Client>(),
        any::<&str>(),
    );
    implements!(sstc_runtime::adapter::link::Client: Send, Sync);
}

fn adapter_link_MOST_CLIENTS() {
    let _: &usize = &sstc_runtime::adapter::link::MOST_CLIENTS;
}

fn adapter_link_OutsideUe() {
    let _: sstc_runtime::adapter::link::OutsideUe = sstc_runtime::adapter::link::OutsideUe::new(
        any::<String>(),
        any::<u16>(),
        any::<std::time::Duration>(),
        any::<Option<sstc_runtime::adapter::serial::Device>>(),
    );
    implements!(sstc_runtime::adapter::link::OutsideUe: Send, Sync);
}

fn adapter_link_Peer() {
    match any::<&sstc_runtime::adapter::link::Peer>() {
        sstc_runtime::adapter::link::Peer::Ue(a) => {
            take::<&&sstc_runtime::adapter::link::OutsideUe>(a)
        }
        sstc_runtime::adapter::link::Peer::Simulator(a) => {
            take::<&&sstc_runtime::adapter::link::Client<'_>>(a)
        }
        _ => {}
    }
    implements!(sstc_runtime::adapter::link::Peer: Clone, Copy, Send, Sync);
}

fn adapter_serial_Device() {
    let _: std::io::Result<sstc_runtime::adapter::serial::Device> =
        sstc_runtime::adapter::serial::Device::open(any::<&std::path::Path>(), any::<u32>());
    let _: std::io::Result<sstc_runtime::adapter::serial::Device> =
        sstc_runtime::adapter::serial::Device::pseudo_terminal();
    let _: &std::path::Path = sstc_runtime::adapter::serial::Device::path(any::<
        &sstc_runtime::adapter::serial::Device,
    >());
    implements!(sstc_runtime::adapter::serial::Device: Send, Sync);
}

fn codec_DecodeError() {
    let _: &Option<sstc_runtime::types::TypeId> =
        &any::<&sstc_runtime::codec::DecodeError>().recognised;
    let _: &bool = &any::<&sstc_runtime::codec::DecodeError>().incomplete;
    let _: &String = &any::<&sstc_runtime::codec::DecodeError>().message;
    implements!(sstc_runtime::codec::DecodeError: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_IP() {
    let _: &&str = &sstc_runtime::codec::IP;
}

fn codec_LayoutError() {
    let _: &Option<usize> = &any::<&sstc_runtime::codec::LayoutError>().field;
    let _: &String = &any::<&sstc_runtime::codec::LayoutError>().message;
    implements!(sstc_runtime::codec::LayoutError: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_Message() {
    let _: &sstc_runtime::types::TypeId = &any::<&sstc_runtime::codec::Message>().ty;
    let _: &sstc_runtime::value::Value = &any::<&sstc_runtime::codec::Message>().value;
    let _: &Vec<String> = &any::<&sstc_runtime::codec::Message>().ignored;
    implements!(sstc_runtime::codec::Message: Clone, std::fmt::Debug);
}

fn codec_Plans() {
    let _: sstc_runtime::codec::Plans = sstc_runtime::codec::Plans::new(any::<
        Option<std::sync::Arc<sstc_runtime::codec::raw::Description>>,
    >());
    implements!(sstc_runtime::codec::Plans: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_RAW() {
    let _: &&str = &sstc_runtime::codec::RAW;
}

fn codec_decode() {
    let _: Result<(sstc_runtime::value::Value, usize), sstc_runtime::codec::DecodeError> =
        sstc_runtime::codec::decode(
            any::<&sstc_runtime::types::Types>(),
            any::<sstc_runtime::types::TypeId>(),
            any::<&[u8]>(),
        );
}

fn codec_decode_message() {
    let _: Result<
        (sstc_runtime::types::TypeId, sstc_runtime::value::Value),
        sstc_runtime::codec::DecodeError,
    > = sstc_runtime::codec::decode_message(
        any::<&sstc_runtime::types::Types>(),
        any::<&[sstc_runtime::types::TypeId]>(),
        any::<&[u8]>(),
    );
}

fn codec_encode() {
    let _: sstc_runtime::Result<Vec<u8>> = sstc_runtime::codec::encode(
        any::<&sstc_runtime::types::Types>(),
        any::<sstc_runtime::types::TypeId>(),
        any::<&sstc_runtime::value::Value>(),
    );
}

fn codec_has_layouts() {
    let _: bool = sstc_runtime::codec::has_layouts(any::<&str>());
}

fn codec_inspect_message() {
    let _: Result<sstc_runtime::codec::Message, sstc_runtime::codec::DecodeError> =
        sstc_runtime::codec::inspect_message(
            any::<&sstc_runtime::types::Types>(),
            any::<&[sstc_runtime::types::TypeId]>(),
            any::<&[u8]>(),
        );
}

fn codec_is_known() {
    let _: bool = sstc_runtime::codec::is_known(any::<&str>());
}

fn codec_raw_Align() {
    let _: [sstc_runtime::codec::raw::Align; 2] =
        [sstc_runtime::codec::raw::Align::Left, sstc_runtime::codec::raw::Align::Right];
    implements!(sstc_runtime::codec::raw::Align: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Choice() {
    let _: &usize = &any::<&sstc_runtime::codec::raw::Choice>().alternative;
    let _: &Vec<sstc_runtime::codec::raw::Key> = &any::<&sstc_runtime::codec::raw::Choice>().keys;
    implements!(sstc_runtime::codec::raw::Choice: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Description() {
    let _: &sstc_runtime::codec::raw::Format =
        &any::<&sstc_runtime::codec::raw::Description>().format;
    let _: &Vec<sstc_runtime::codec::raw::Part> =
        &any::<&sstc_runtime::codec::raw::Description>().parts;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Description>().is_set;
    let _: &Vec<sstc_runtime::codec::raw::Key> =
        &any::<&sstc_runtime::codec::raw::Description>().presence;
    let _: &Vec<sstc_runtime::codec::raw::ExtensionGroup> =
        &any::<&sstc_runtime::codec::raw::Description>().extension_groups;
    let _: &Option<String> = &any::<&sstc_runtime::codec::raw::Description>().fault;
    implements!(sstc_runtime::codec::raw::Description: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Extension() {
    let _: [sstc_runtime::codec::raw::Extension; 2] = [
        sstc_runtime::codec::raw::Extension::EndsWithOne,
        sstc_runtime::codec::raw::Extension::EndsWithZero,
    ];
    implements!(sstc_runtime::codec::raw::Extension: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_ExtensionGroup() {
    let _: &sstc_runtime::codec::raw::Extension =
        &any::<&sstc_runtime::codec::raw::ExtensionGroup>().extension;
    let _: &std::ops::RangeInclusive<usize> =
        &any::<&sstc_runtime::codec::raw::ExtensionGroup>().fields;
    implements!(sstc_runtime::codec::raw::ExtensionGroup: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Fill() {
    let _: [sstc_runtime::codec::raw::Fill; 2] =
        [sstc_runtime::codec::raw::Fill::FromLow, sstc_runtime::codec::raw::Fill::FromHigh];
    implements!(sstc_runtime::codec::raw::Fill: Clone, Copy, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Format() {
    let _: &Option<sstc_runtime::codec::raw::Length> =
        &any::<&sstc_runtime::codec::raw::Format>().length;
    let _: &Option<usize> = &any::<&sstc_runtime::codec::raw::Format>().exact_length;
    let _: &sstc_runtime::codec::raw::Sign = &any::<&sstc_runtime::codec::raw::Format>().sign;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().last_octet_first;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().reversed_octets;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().reversed_field;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().swapped_digits;
    let _: &Option<sstc_runtime::codec::raw::Fill> =
        &any::<&sstc_runtime::codec::raw::Format>().fill;
    let _: &Option<bool> = &any::<&sstc_runtime::codec::raw::Format>().mirrored;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().low_high;
    let _: &Option<sstc_runtime::codec::raw::Align> =
        &any::<&sstc_runtime::codec::raw::Format>().align;
    let _: &Option<sstc_runtime::codec::raw::Extension> =
        &any::<&sstc_runtime::codec::raw::Format>().extension;
    let _: &usize = &any::<&sstc_runtime::codec::raw::Format>().padding;
    let _: &usize = &any::<&sstc_runtime::codec::raw::Format>().prepadding;
    let _: &Vec<u8> = &any::<&sstc_runtime::codec::raw::Format>().padding_pattern;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Format>().repeatable;
    let _: &sstc_runtime::codec::raw::Unit = &any::<&sstc_runtime::codec::raw::Format>().unit;
    implements!(sstc_runtime::codec::raw::Format: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Key() {
    let _: &Vec<usize> = &any::<&sstc_runtime::codec::raw::Key>().path;
    let _: &sstc_runtime::Constant = &any::<&sstc_runtime::codec::raw::Key>().value;
    implements!(sstc_runtime::codec::raw::Key: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Length() {
    let _: [sstc_runtime::codec::raw::Length; 2] = [
        sstc_runtime::codec::raw::Length::Variable,
        sstc_runtime::codec::raw::Length::NullTerminated,
    ];
    match any::<&sstc_runtime::codec::raw::Length>() {
        sstc_runtime::codec::raw::Length::Units(a) => take::<&usize>(a),
        sstc_runtime::codec::raw::Length::Bits(a) => take::<&usize>(a),
        _ => {}
    }
    implements!(sstc_runtime::codec::raw::Length: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_LengthTo() {
    let _: &Vec<usize> = &any::<&sstc_runtime::codec::raw::LengthTo>().fields;
    let _: &i64 = &any::<&sstc_runtime::codec::raw::LengthTo>().offset;
    let _: &Vec<usize> = &any::<&sstc_runtime::codec::raw::LengthTo>().index;
    implements!(sstc_runtime::codec::raw::LengthTo: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Part() {
    let _: &sstc_runtime::codec::raw::Format = &any::<&sstc_runtime::codec::raw::Part>().format;
    let _: &Option<sstc_runtime::codec::raw::LengthTo> =
        &any::<&sstc_runtime::codec::raw::Part>().length_to;
    let _: &Vec<sstc_runtime::codec::raw::Key> = &any::<&sstc_runtime::codec::raw::Part>().presence;
    let _: &Vec<sstc_runtime::codec::raw::Key> = &any::<&sstc_runtime::codec::raw::Part>().tag;
    let _: &bool = &any::<&sstc_runtime::codec::raw::Part>().is_last_resort;
    let _: &Vec<sstc_runtime::codec::raw::Choice> =
        &any::<&sstc_runtime::codec::raw::Part>().choices;
    let _: &Vec<Vec<usize>> = &any::<&sstc_runtime::codec::raw::Part>().omitted;
    implements!(sstc_runtime::codec::raw::Part: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Sign() {
    let _: [sstc_runtime::codec::raw::Sign; 3] = [
        sstc_runtime::codec::raw::Sign::None,
        sstc_runtime::codec::raw::Sign::TwosComplement,
        sstc_runtime::codec::raw::Sign::Bit,
    ];
    implements!(sstc_runtime::codec::raw::Sign: Clone, Copy, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_raw_Unit() {
    let _: [sstc_runtime::codec::raw::Unit; 1] = [sstc_runtime::codec::raw::Unit::Elements];
    match any::<&sstc_runtime::codec::raw::Unit>() {
        sstc_runtime::codec::raw::Unit::Bits(a) => take::<&usize>(a),
        _ => {}
    }
    implements!(sstc_runtime::codec::raw::Unit: Clone, Copy, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn codec_validate() {
    let _: Vec<sstc_runtime::codec::LayoutError> = sstc_runtime::codec::validate(
        any::<&sstc_runtime::types::Types>(),
        any::<sstc_runtime::types::TypeId>(),
    );
}

fn exec_Action() {
    let _: [sstc_runtime::exec::Action; 77] = [
        sstc_runtime::exec::Action::SetVerdict,
        sstc_runtime::exec::Action::GetVerdict,
        sstc_runtime::exec::Action::Log,
        sstc_runtime::exec::Action::AskUser,
        sstc_runtime::exec::Action::StopTest,
        sstc_runtime::exec::Action::Random,
        sstc_runtime::exec::Action::TestName,
        sstc_runtime::exec::Action::Execute,
        sstc_runtime::exec::Action::NewTimer,
        sstc_runtime::exec::Action::StartTimer,
        sstc_runtime::exec::Action::StopTimer,
        sstc_runtime::exec::Action::ReadTimer,
        sstc_runtime::exec::Action::TimerRunning,
        sstc_runtime::exec::Action::TakeTimeout,
        sstc_runtime::exec::Action::NewPort,
        sstc_runtime::exec::Action::Translate,
        sstc_runtime::exec::Action::PublishPort,
        sstc_runtime::exec::Action::PortOf,
        sstc_runtime::exec::Action::OwnPorts,
        sstc_runtime::exec::Action::Connect,
        sstc_runtime::exec::Action::Map,
        sstc_runtime::exec::Action::Disconnect,
        sstc_runtime::exec::Action::Unmap,
        sstc_runtime::exec::Action::Send,
        sstc_runtime::exec::Action::Peek,
        sstc_runtime::exec::Action::Sender,
        sstc_runtime::exec::Action::SenderAddress,
        sstc_runtime::exec::Action::Consume,
        sstc_runtime::exec::Action::StartPort,
        sstc_runtime::exec::Action::StopPort,
        sstc_runtime::exec::Action::HaltPort,
        sstc_runtime::exec::Action::ClearPort,
        sstc_runtime::exec::Action::CheckState,
        sstc_runtime::exec::Action::AttachOutsideUe,
        sstc_runtime::exec::Action::AttachSimulator,
        sstc_runtime::exec::Action::UdpBind,
        sstc_runtime::exec::Action::TcpConnect,
        sstc_runtime::exec::Action::TcpListen,
        sstc_runtime::exec::Action::CloseSocket,
        sstc_runtime::exec::Action::SelfComponent,
        sstc_runtime::exec::Action::Mtc,
        sstc_runtime::exec::Action::System,
        sstc_runtime::exec::Action::Create,
        sstc_runtime::exec::Action::Start,
        sstc_runtime::exec::Action::Stop,
        sstc_runtime::exec::Action::Kill,
        sstc_runtime::exec::Action::Running,
        sstc_runtime::exec::Action::Alive,
        sstc_runtime::exec::Action::Done,
        sstc_runtime::exec::Action::Killed,
        sstc_runtime::exec::Action::WillReturn,
        sstc_runtime::exec::Action::Returned,
        sstc_runtime::exec::Action::VerdictOf,
        sstc_runtime::exec::Action::ResultOf,
        sstc_runtime::exec::Action::Narrow,
        sstc_runtime::exec::Action::Snapshot,
        sstc_runtime::exec::Action::Choose,
        sstc_runtime::exec::Action::ChooseElse,
        sstc_runtime::exec::Action::TryDefaults,
        sstc_runtime::exec::Action::Await,
        sstc_runtime::exec::Action::Activate,
        sstc_runtime::exec::Action::Deactivate,
        sstc_runtime::exec::Action::Skip,
        sstc_runtime::exec::Action::EnterStep,
        sstc_runtime::exec::Action::LeaveStep,
        sstc_runtime::exec::Action::EnterPreamble,
        sstc_runtime::exec::Action::LeavePreamble,
        sstc_runtime::exec::Action::Finish,
        sstc_runtime::exec::Action::EnterPostamble,
        sstc_runtime::exec::Action::Deadline,
        sstc_runtime::exec::Action::PeekNext,
        sstc_runtime::exec::Action::Accept,
        sstc_runtime::exec::Action::KeepWaiting,
        sstc_runtime::exec::Action::FailExpect,
        sstc_runtime::exec::Action::Quiet,
        sstc_runtime::exec::Action::Wait,
        sstc_runtime::exec::Action::Todo,
    ];
    let _: Option<sstc_runtime::exec::Action> = sstc_runtime::exec::Action::external(any::<&str>());
    let _: sstc_runtime::exec::Performer =
        sstc_runtime::exec::Action::performer(any::<sstc_runtime::exec::Action>());
    implements!(sstc_runtime::exec::Action: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn exec_AltOutcome() {
    let _: [sstc_runtime::exec::AltOutcome; 4] = [
        sstc_runtime::exec::AltOutcome::Nothing,
        sstc_runtime::exec::AltOutcome::Chosen,
        sstc_runtime::exec::AltOutcome::Repeat,
        sstc_runtime::exec::AltOutcome::Break,
    ];
    implements!(sstc_runtime::exec::AltOutcome: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn exec_Context() {
    let _: &sstc_runtime::exec::Registers = &any::<&sstc_runtime::exec::Context>().registers;
    let _: &&sstc_runtime::image::Image = &any::<&sstc_runtime::exec::Context>().image;
    let _: Result<sstc_runtime::value::Value, sstc_runtime::exec::Stopped> =
        sstc_runtime::exec::Context::global(
            any::<&mut sstc_runtime::exec::Context>(),
            any::<sstc_runtime::image::GlobalId>(),
        );
    let _: sstc_runtime::exec::Stopped =
        sstc_runtime::exec::Context::too_deep(any::<&mut sstc_runtime::exec::Context>());
    let _: sstc_runtime::exec::Stopped = sstc_runtime::exec::Context::fail(
        any::<&mut sstc_runtime::exec::Context>(),
        any::<sstc_runtime::Error>(),
    );
    let _: Result<(), sstc_runtime::exec::Stopped> =
        sstc_runtime::exec::Context::check_budget(any::<&mut sstc_runtime::exec::Context>());
    sstc_runtime::exec::Context::leave_frame(
        any::<&mut sstc_runtime::exec::Context>(),
        any::<sstc_runtime::image::SiteId>(),
    );
    let _: Result<(), sstc_runtime::exec::Stopped> =
        sstc_runtime::exec::Context::recover(any::<&mut sstc_runtime::exec::Context>());
    let _: &mut sstc_runtime::value::Value = sstc_runtime::exec::Context::member(
        any::<&mut sstc_runtime::exec::Context>(),
        any::<usize>(),
    );
    let _: Result<(), sstc_runtime::exec::Stopped> =
        sstc_runtime::exec::Context::refuel(any::<&mut sstc_runtime::exec::Context>());
}

fn exec_Engine() {
    struct Own;
    impl sstc_runtime::exec::Engine for Own {
        fn call(
            &self,
            _: &mut sstc_runtime::exec::Context<'_>,
            _: sstc_runtime::image::FunctionId,
            _: &mut [sstc_runtime::value::Value],
        ) -> Result<sstc_runtime::value::Value, sstc_runtime::exec::Stopped> {
            any()
        }
    }
    let _: Result<sstc_runtime::value::Value, sstc_runtime::exec::Stopped> =
        sstc_runtime::exec::Engine::call(
            any::<&Own>(),
            any::<&mut sstc_runtime::exec::Context<'_>>(),
            any::<sstc_runtime::image::FunctionId>(),
            any::<&mut [sstc_runtime::value::Value]>(),
        );
}

fn exec_Options() {
    let _: &bool = &any::<&sstc_runtime::exec::Options>().loopback;
    let _: &Option<std::time::Duration> = &any::<&sstc_runtime::exec::Options>().timeout;
    let _: &bool = &any::<&sstc_runtime::exec::Options>().timeout_spares_waits;
    let _: &Option<sstc_runtime::adapter::link::Peer<'_>> =
        &any::<&sstc_runtime::exec::Options>().peer;
    let _: &Option<&std::sync::atomic::AtomicBool> =
        &any::<&sstc_runtime::exec::Options>().interrupt;
    let _: &Option<&(dyn Fn(&sstc_runtime::image::Test) -> bool + Sync)> =
        &any::<&sstc_runtime::exec::Options>().filter;
    let _: bool =
        sstc_runtime::exec::Options::is_interrupted(any::<&sstc_runtime::exec::Options>());
    implements!(sstc_runtime::exec::Options: Clone, Copy, Default, Send, Sync);
}

fn exec_Performer() {
    let _: sstc_runtime::exec::Performer = any::<
        fn(
            &mut sstc_runtime::exec::Context<'_>,
            sstc_runtime::image::SiteId,
            &[sstc_runtime::value::Value],
        ) -> Result<sstc_runtime::value::Value, sstc_runtime::exec::Stopped>,
    >();
}

fn exec_Registers() {
    let _: &i64 = &any::<&sstc_runtime::exec::Registers>().fuel;
    let _: &i64 = &any::<&sstc_runtime::exec::Registers>().calls_left;
    let _: &usize = &any::<&sstc_runtime::exec::Registers>().stack_limit;
    let _: &*mut sstc_runtime::value::Value = &any::<&sstc_runtime::exec::Registers>().members;
    let _: &*const sstc_runtime::value::Value = &any::<&sstc_runtime::exec::Registers>().globals;
}

fn exec_Stopped() {
    let _: sstc_runtime::exec::Stopped = sstc_runtime::exec::Stopped::already_noted();
    implements!(sstc_runtime::exec::Stopped: Send, Sync, std::fmt::Debug);
}

fn exec_run() {
    sstc_runtime::exec::run(
        any::<&sstc_runtime::image::Image>(),
        any::<&dyn sstc_runtime::exec::Engine>(),
        any::<&sstc_runtime::image::Entry>(),
        any::<sstc_runtime::exec::Options<'_>>(),
        any::<&dyn sstc_runtime::trace::Sink>(),
    );
}

fn image_ComponentType() {
    let _: &String = &any::<&sstc_runtime::image::ComponentType>().name;
    let _: &sstc_runtime::image::FunctionId =
        &any::<&sstc_runtime::image::ComponentType>().make_ports;
    let _: &sstc_runtime::image::FunctionId =
        &any::<&sstc_runtime::image::ComponentType>().initialise;
    let _: &Vec<u32> = &any::<&sstc_runtime::image::ComponentType>().slots;
    implements!(sstc_runtime::image::ComponentType: Send, Sync, std::fmt::Debug);
}

fn image_Entry() {
    let _: &String = &any::<&sstc_runtime::image::Entry>().module;
    let _: &String = &any::<&sstc_runtime::image::Entry>().name;
    let _: &sstc_runtime::image::FunctionId = &any::<&sstc_runtime::image::Entry>().function;
    implements!(sstc_runtime::image::Entry: Send, Sync, std::fmt::Debug);
}

fn image_FunctionId() {
    let _: &u32 = &any::<&sstc_runtime::image::FunctionId>().0;
    implements!(sstc_runtime::image::FunctionId: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn image_Global() {
    match any::<&sstc_runtime::image::Global>() {
        sstc_runtime::image::Global::Constant(a) => take::<&sstc_runtime::Constant>(a),
        sstc_runtime::image::Global::Computed(a) => take::<&sstc_runtime::image::FunctionId>(a),
        _ => {}
    }
    implements!(sstc_runtime::image::Global: Send, Sync, std::fmt::Debug);
}

fn image_GlobalId() {
    let _: &u32 = &any::<&sstc_runtime::image::GlobalId>().0;
    implements!(sstc_runtime::image::GlobalId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn image_Image() {
    let _: &sstc_runtime::types::Types = &any::<&sstc_runtime::image::Image>().types;
    let _: &Vec<sstc_runtime::image::Site> = &any::<&sstc_runtime::image::Image>().sites;
    let _: &Vec<sstc_runtime::image::Global> = &any::<&sstc_runtime::image::Image>().globals;
    let _: &Vec<sstc_runtime::image::ComponentType> =
        &any::<&sstc_runtime::image::Image>().components;
    let _: &usize = &any::<&sstc_runtime::image::Image>().member_count;
    let _: &Vec<sstc_runtime::image::Test> = &any::<&sstc_runtime::image::Image>().tests;
    let _: &Vec<sstc_runtime::image::Entry> = &any::<&sstc_runtime::image::Image>().entries;
    let _: &Vec<String> = &any::<&sstc_runtime::image::Image>().function_names;
    implements!(sstc_runtime::image::Image: Default, Send, Sync, std::fmt::Debug);
}

fn image_Site() {
    let _: &u32 = &any::<&sstc_runtime::image::Site>().file;
    let _: &u32 = &any::<&sstc_runtime::image::Site>().start;
    let _: &u32 = &any::<&sstc_runtime::image::Site>().end;
    let _: &sstc_runtime::image::FunctionId = &any::<&sstc_runtime::image::Site>().function;
    implements!(sstc_runtime::image::Site: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn image_SiteId() {
    let _: &u32 = &any::<&sstc_runtime::image::SiteId>().0;
    implements!(sstc_runtime::image::SiteId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn image_Test() {
    let _: &String = &any::<&sstc_runtime::image::Test>().module;
    let _: &String = &any::<&sstc_runtime::image::Test>().name;
    let _: &sstc_runtime::image::SiteId = &any::<&sstc_runtime::image::Test>().site;
    let _: &sstc_runtime::image::FunctionId = &any::<&sstc_runtime::image::Test>().function;
    let _: &usize = &any::<&sstc_runtime::image::Test>().runs_on;
    let _: &usize = &any::<&sstc_runtime::image::Test>().system;
    implements!(sstc_runtime::image::Test: Send, Sync, std::fmt::Debug);
}

fn ip_Flow() {
    let _: Result<sstc_runtime::ip::Flow, String> = sstc_runtime::ip::Flow::of(any::<&[u8]>());
    implements!(sstc_runtime::ip::Flow: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ip_Packet() {
    let _: Result<sstc_runtime::ip::Packet, String> =
        sstc_runtime::ip::Packet::parse(any::<&[u8]>());
    let _: Result<Vec<u8>, String> =
        sstc_runtime::ip::Packet::to_octets(any::<&sstc_runtime::ip::Packet>());
    implements!(sstc_runtime::ip::Packet: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn limits_MAX_LENGTH() {
    let _: &usize = &sstc_runtime::limits::MAX_LENGTH;
}

fn matching_length() {
    let _: sstc_runtime::Result<usize> =
        sstc_runtime::matching::length(any::<&sstc_runtime::value::Value>());
}

fn matching_matches() {
    let _: sstc_runtime::Result<bool> = sstc_runtime::matching::matches(
        any::<&sstc_runtime::types::Types>(),
        any::<&sstc_runtime::value::Value>(),
        any::<&sstc_runtime::value::Value>(),
    );
}

fn natives_NATIVES() {
    let _: &&[sstc_runtime::natives::Native] = &sstc_runtime::natives::NATIVES;
}

fn natives_Native() {
    let _: &&'static str = &any::<&sstc_runtime::natives::Native>().name;
    implements!(sstc_runtime::natives::Native: Send, Sync);
}

fn natives_Rule() {
    let _: sstc_runtime::natives::Rule = any::<fn(&[u8]) -> Option<String>>();
}

fn natives_rule() {
    let _: Option<sstc_runtime::natives::Rule> = sstc_runtime::natives::rule(any::<&str>());
}

fn ops_Op() {
    let _: [sstc_runtime::ops::Op; 107] = [
        sstc_runtime::ops::Op::IntAdd,
        sstc_runtime::ops::Op::IntSubtract,
        sstc_runtime::ops::Op::IntMultiply,
        sstc_runtime::ops::Op::IntDivide,
        sstc_runtime::ops::Op::IntMod,
        sstc_runtime::ops::Op::IntRem,
        sstc_runtime::ops::Op::IntNegate,
        sstc_runtime::ops::Op::IntLess,
        sstc_runtime::ops::Op::IntLessOrEqual,
        sstc_runtime::ops::Op::IntGreater,
        sstc_runtime::ops::Op::IntGreaterOrEqual,
        sstc_runtime::ops::Op::IntEqual,
        sstc_runtime::ops::Op::FloatAdd,
        sstc_runtime::ops::Op::FloatSubtract,
        sstc_runtime::ops::Op::FloatMultiply,
        sstc_runtime::ops::Op::FloatDivide,
        sstc_runtime::ops::Op::FloatNegate,
        sstc_runtime::ops::Op::FloatLess,
        sstc_runtime::ops::Op::FloatLessOrEqual,
        sstc_runtime::ops::Op::FloatGreater,
        sstc_runtime::ops::Op::FloatGreaterOrEqual,
        sstc_runtime::ops::Op::Identical,
        sstc_runtime::ops::Op::Equal,
        sstc_runtime::ops::Op::Not,
        sstc_runtime::ops::Op::Not4b,
        sstc_runtime::ops::Op::And4b,
        sstc_runtime::ops::Op::Or4b,
        sstc_runtime::ops::Op::Xor4b,
        sstc_runtime::ops::Op::ShiftLeft,
        sstc_runtime::ops::Op::ShiftRight,
        sstc_runtime::ops::Op::RotateLeft,
        sstc_runtime::ops::Op::RotateRight,
        sstc_runtime::ops::Op::Concat,
        sstc_runtime::ops::Op::Present,
        sstc_runtime::ops::Op::Bound,
        sstc_runtime::ops::Op::Complete,
        sstc_runtime::ops::Op::Field,
        sstc_runtime::ops::Op::Alternative,
        sstc_runtime::ops::Op::Chosen,
        sstc_runtime::ops::Op::Element,
        sstc_runtime::ops::Op::ArrayIndex,
        sstc_runtime::ops::Op::Unit,
        sstc_runtime::ops::Op::Lookup,
        sstc_runtime::ops::Op::NewMap,
        sstc_runtime::ops::Op::Unmap,
        sstc_runtime::ops::Op::MapKeys,
        sstc_runtime::ops::Op::MapValues,
        sstc_runtime::ops::Op::Convert,
        sstc_runtime::ops::Op::Constrain,
        sstc_runtime::ops::Op::ImplicitOmit,
        sstc_runtime::ops::Op::TemplatePart,
        sstc_runtime::ops::Op::TemplateElement,
        sstc_runtime::ops::Op::PartIfAny,
        sstc_runtime::ops::Op::Inherited,
        sstc_runtime::ops::Op::WithElements,
        sstc_runtime::ops::Op::Overlay,
        sstc_runtime::ops::Op::IsBound,
        sstc_runtime::ops::Op::IsPresent,
        sstc_runtime::ops::Op::IsValue,
        sstc_runtime::ops::Op::IsChosen,
        sstc_runtime::ops::Op::IsTemplateKind,
        sstc_runtime::ops::Op::ConcatTemplates,
        sstc_runtime::ops::Op::PatternText,
        sstc_runtime::ops::Op::PatternSet,
        sstc_runtime::ops::Op::Match,
        sstc_runtime::ops::Op::Matchable,
        sstc_runtime::ops::Op::ValueOf,
        sstc_runtime::ops::Op::Mandatory,
        sstc_runtime::ops::Op::RestrictToValue,
        sstc_runtime::ops::Op::RestrictToOmit,
        sstc_runtime::ops::Op::RestrictToPresent,
        sstc_runtime::ops::Op::LengthOf,
        sstc_runtime::ops::Op::TemplateLengthOf,
        sstc_runtime::ops::Op::SizeOf,
        sstc_runtime::ops::Op::Substr,
        sstc_runtime::ops::Op::Replace,
        sstc_runtime::ops::Op::Regexp,
        sstc_runtime::ops::Op::IntToChar,
        sstc_runtime::ops::Op::IntToUnichar,
        sstc_runtime::ops::Op::IntToBinary,
        sstc_runtime::ops::Op::IntToStr,
        sstc_runtime::ops::Op::IntToFloat,
        sstc_runtime::ops::Op::IntToEnum,
        sstc_runtime::ops::Op::FloatToInt,
        sstc_runtime::ops::Op::FloatToStr,
        sstc_runtime::ops::Op::CharToInt,
        sstc_runtime::ops::Op::BinaryToInt,
        sstc_runtime::ops::Op::BinaryToBinary,
        sstc_runtime::ops::Op::BinaryToStr,
        sstc_runtime::ops::Op::StrToBinary,
        sstc_runtime::ops::Op::StrToInt,
        sstc_runtime::ops::Op::StrToFloat,
        sstc_runtime::ops::Op::OctToChar,
        sstc_runtime::ops::Op::OctToUnichar,
        sstc_runtime::ops::Op::UnicharToOct,
        sstc_runtime::ops::Op::StringEncoding,
        sstc_runtime::ops::Op::RemoveBom,
        sstc_runtime::ops::Op::EncodeBase64,
        sstc_runtime::ops::Op::DecodeBase64,
        sstc_runtime::ops::Op::LogToStr,
        sstc_runtime::ops::Op::TtcnToString,
        sstc_runtime::ops::Op::AnyToUnistr,
        sstc_runtime::ops::Op::Encode,
        sstc_runtime::ops::Op::EncodeOctets,
        sstc_runtime::ops::Op::Decode,
        sstc_runtime::ops::Op::Native,
        sstc_runtime::ops::Op::Fail,
    ];
    match any::<&sstc_runtime::ops::Op>() {
        sstc_runtime::ops::Op::NewMatcher(a) => take::<&sstc_runtime::value::MatcherKind>(a),
        sstc_runtime::ops::Op::NewMatcherFrom(a) => take::<&sstc_runtime::value::MatcherKind>(a),
        _ => {}
    }
    let _: sstc_runtime::ops::Operation =
        sstc_runtime::ops::Op::operation(any::<sstc_runtime::ops::Op>());
    implements!(sstc_runtime::ops::Op: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ops_Operation() {
    let _: sstc_runtime::ops::Operation = any::<
        fn(
            &sstc_runtime::types::Types,
            &[sstc_runtime::value::Value],
        ) -> sstc_runtime::Result<sstc_runtime::value::Value>,
    >();
}

fn place_append() {
    let _: sstc_runtime::Result<()> = sstc_runtime::place::append(
        any::<&mut sstc_runtime::value::Value>(),
        any::<&[sstc_runtime::value::Value]>(),
    );
}

fn place_element_mut() {
    let _: sstc_runtime::Result<&mut sstc_runtime::value::Value> = sstc_runtime::place::element_mut(
        any::<&sstc_runtime::types::Types>(),
        any::<&mut sstc_runtime::value::Value>(),
        any::<sstc_runtime::types::TypeId>(),
        any::<&sstc_runtime::value::Value>(),
    );
}

fn place_part_mut() {
    let _: sstc_runtime::Result<&mut sstc_runtime::value::Value> = sstc_runtime::place::part_mut(
        any::<&sstc_runtime::types::Types>(),
        any::<&mut sstc_runtime::value::Value>(),
        any::<sstc_runtime::types::TypeId>(),
        any::<usize>(),
    );
}

fn place_set_unit() {
    let _: sstc_runtime::Result<()> = sstc_runtime::place::set_unit(
        any::<&mut sstc_runtime::value::Value>(),
        any::<&sstc_runtime::value::Value>(),
        any::<&sstc_runtime::value::Value>(),
    );
}

fn place_template_element_mut() {
    let _: sstc_runtime::Result<&mut sstc_runtime::value::Value> =
        sstc_runtime::place::template_element_mut(
            any::<&sstc_runtime::types::Types>(),
            any::<&mut sstc_runtime::value::Value>(),
            any::<sstc_runtime::types::TypeId>(),
            any::<&sstc_runtime::value::Value>(),
        );
}

fn show_Style() {
    let _: &Option<usize> = &any::<&sstc_runtime::show::Style>().width;
    let _: &bool = &any::<&sstc_runtime::show::Style>().hide_omitted;
    let _: &bool = &any::<&sstc_runtime::show::Style>().enumerated_numbers;
    implements!(sstc_runtime::show::Style: Clone, Copy, Default, Send, Sync, std::fmt::Debug);
}

fn show_brief() {
    let _: String = sstc_runtime::show::brief(any::<&sstc_runtime::value::Value>());
}

fn show_line() {
    let _: String = sstc_runtime::show::line(
        any::<&sstc_runtime::types::Types>(),
        any::<sstc_runtime::types::TypeId>(),
        any::<&sstc_runtime::value::Value>(),
    );
}

fn show_styled() {
    let _: String = sstc_runtime::show::styled(
        any::<&sstc_runtime::types::Types>(),
        any::<sstc_runtime::types::TypeId>(),
        any::<&sstc_runtime::value::Value>(),
        any::<sstc_runtime::show::Style>(),
    );
}

fn tft_Context() {
    let _: &u8 = &any::<&sstc_runtime::tft::Context>().nsapi;
    let _: &Vec<sstc_runtime::tft::Filter> = &any::<&sstc_runtime::tft::Context>().filters;
    implements!(sstc_runtime::tft::Context: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn tft_Filter() {
    let _: &u8 = &any::<&sstc_runtime::tft::Filter>().precedence;
    let _: bool = sstc_runtime::tft::Filter::is_for_uplink(any::<&sstc_runtime::tft::Filter>());
    implements!(sstc_runtime::tft::Filter: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn tft_Operation() {
    let _: [sstc_runtime::tft::Operation; 3] = [
        sstc_runtime::tft::Operation::Ignore,
        sstc_runtime::tft::Operation::Delete,
        sstc_runtime::tft::Operation::Nothing,
    ];
    match any::<&sstc_runtime::tft::Operation>() {
        sstc_runtime::tft::Operation::Create(a) => take::<&Vec<sstc_runtime::tft::Filter>>(a),
        sstc_runtime::tft::Operation::Add(a) => take::<&Vec<sstc_runtime::tft::Filter>>(a),
        sstc_runtime::tft::Operation::Replace(a) => take::<&Vec<sstc_runtime::tft::Filter>>(a),
        sstc_runtime::tft::Operation::DeleteFilters(a) => take::<&Vec<u8>>(a),
        _ => {}
    }
    let _: Result<sstc_runtime::tft::Operation, sstc_runtime::tft::Rejection> =
        sstc_runtime::tft::Operation::parse(any::<&[u8]>());
    let _: &[sstc_runtime::tft::Filter] =
        sstc_runtime::tft::Operation::filters(any::<&sstc_runtime::tft::Operation>());
    implements!(sstc_runtime::tft::Operation: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn tft_Procedure() {
    let _: [sstc_runtime::tft::Procedure; 2] = [
        sstc_runtime::tft::Procedure::SecondaryActivation,
        sstc_runtime::tft::Procedure::Modification,
    ];
    implements!(sstc_runtime::tft::Procedure: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn tft_Rejection() {
    implements!(sstc_runtime::tft::Rejection: Clone, Eq, PartialEq, Send, Sync, std::error::Error, std::fmt::Debug, std::fmt::Display);
}

fn tft_Route() {
    let _: &Option<u8> = &any::<&sstc_runtime::tft::Route>().nsapi;
    let _: &Vec<String> = &any::<&sstc_runtime::tft::Route>().reasons;
    implements!(sstc_runtime::tft::Route: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn tft_apply() {
    let _: Result<Vec<sstc_runtime::tft::Context>, sstc_runtime::tft::Rejection> =
        sstc_runtime::tft::apply(
            any::<&[sstc_runtime::tft::Context]>(),
            any::<u8>(),
            any::<&sstc_runtime::tft::Operation>(),
            any::<sstc_runtime::tft::Procedure>(),
        );
}

fn tft_route() {
    let _: sstc_runtime::tft::Route = sstc_runtime::tft::route(
        any::<&[sstc_runtime::tft::Context]>(),
        any::<&sstc_runtime::ip::Flow>(),
    );
}

fn trace_Activity() {
    let _: &sstc_runtime::trace::ActivityKind = &any::<&sstc_runtime::trace::Activity>().kind;
    let _: &sstc_runtime::trace::Time = &any::<&sstc_runtime::trace::Activity>().time;
    let _: &String = &any::<&sstc_runtime::trace::Activity>().component;
    let _: &bool = &any::<&sstc_runtime::trace::Activity>().is_main;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Activity>().step;
    let _: &sstc_runtime::trace::Position = &any::<&sstc_runtime::trace::Activity>().position;
    implements!(sstc_runtime::trace::Activity: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_ActivityKind() {
    let _: [sstc_runtime::trace::ActivityKind; 3] = [
        sstc_runtime::trace::ActivityKind::Preamble,
        sstc_runtime::trace::ActivityKind::Step,
        sstc_runtime::trace::ActivityKind::Postamble,
    ];
    match any::<&sstc_runtime::trace::ActivityKind>() {
        sstc_runtime::trace::ActivityKind::Sent(a) => take::<&sstc_runtime::trace::Message>(a),
        sstc_runtime::trace::ActivityKind::Received(a) => take::<&sstc_runtime::trace::Message>(a),
        sstc_runtime::trace::ActivityKind::Timeout { timer, .. } => take::<&String>(timer),
        sstc_runtime::trace::ActivityKind::Quiet { duration, .. } => {
            take::<&sstc_runtime::trace::Time>(duration)
        }
        sstc_runtime::trace::ActivityKind::Waited { duration, .. } => {
            take::<&sstc_runtime::trace::Time>(duration)
        }
        sstc_runtime::trace::ActivityKind::Log { text, .. } => take::<&String>(text),
        sstc_runtime::trace::ActivityKind::Action { text, .. } => take::<&String>(text),
        sstc_runtime::trace::ActivityKind::SetVerdict { verdict, reason, .. } => {
            take::<(&sstc_runtime::types::Verdict, &Option<String>)>((verdict, reason))
        }
        _ => {}
    }
    implements!(sstc_runtime::trace::ActivityKind: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Detail() {
    let _: [sstc_runtime::trace::Detail; 3] = [
        sstc_runtime::trace::Detail::Nobody,
        sstc_runtime::trace::Detail::Main,
        sstc_runtime::trace::Detail::Everybody,
    ];
    implements!(sstc_runtime::trace::Detail: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug);
}

fn trace_Direction() {
    let _: [sstc_runtime::trace::Direction; 2] =
        [sstc_runtime::trace::Direction::Sent, sstc_runtime::trace::Direction::Received];
    implements!(sstc_runtime::trace::Direction: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn trace_Event() {
    match any::<&sstc_runtime::trace::Event>() {
        sstc_runtime::trace::Event::Started { module, test, .. } => {
            take::<(&String, &String)>((module, test))
        }
        sstc_runtime::trace::Event::Finished(a) => take::<&Box<sstc_runtime::trace::Outcome>>(a),
        sstc_runtime::trace::Event::Skipped { module, test, reason, .. } => {
            take::<(&String, &String, &String)>((module, test, reason))
        }
        sstc_runtime::trace::Event::Packet(a) => take::<&Box<sstc_runtime::trace::Packet>>(a),
        sstc_runtime::trace::Event::Activity(a) => take::<&Box<sstc_runtime::trace::Activity>>(a),
        _ => {}
    }
    implements!(sstc_runtime::trace::Event: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Evidence() {
    let _: &sstc_runtime::trace::Time = &any::<&sstc_runtime::trace::Evidence>().time;
    let _: &String = &any::<&sstc_runtime::trace::Evidence>().component;
    let _: &sstc_runtime::trace::Phase = &any::<&sstc_runtime::trace::Evidence>().phase;
    let _: &Option<sstc_runtime::trace::Position> =
        &any::<&sstc_runtime::trace::Evidence>().step_position;
    let _: &Vec<sstc_runtime::trace::Frame> = &any::<&sstc_runtime::trace::Evidence>().stack;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Evidence>().note;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Evidence>().field;
    let _: &Option<sstc_runtime::trace::Message> = &any::<&sstc_runtime::trace::Evidence>().message;
    let _: &Vec<sstc_runtime::trace::Exchange> = &any::<&sstc_runtime::trace::Evidence>().history;
    implements!(sstc_runtime::trace::Evidence: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Exchange() {
    let _: &sstc_runtime::trace::Time = &any::<&sstc_runtime::trace::Exchange>().time;
    let _: &sstc_runtime::trace::Direction = &any::<&sstc_runtime::trace::Exchange>().direction;
    let _: &sstc_runtime::trace::Message = &any::<&sstc_runtime::trace::Exchange>().message;
    implements!(sstc_runtime::trace::Exchange: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Frame() {
    let _: &String = &any::<&sstc_runtime::trace::Frame>().function;
    let _: &sstc_runtime::trace::Position = &any::<&sstc_runtime::trace::Frame>().position;
    let _: &usize = &any::<&sstc_runtime::trace::Frame>().times;
    implements!(sstc_runtime::trace::Frame: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Message() {
    let _: &String = &any::<&sstc_runtime::trace::Message>().port;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Message>().type_name;
    let _: &String = &any::<&sstc_runtime::trace::Message>().text;
    let _: &Option<sstc_runtime::trace::Octets> = &any::<&sstc_runtime::trace::Message>().octets;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Message>().fault;
    implements!(sstc_runtime::trace::Message: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Octets() {
    let _: &Vec<u8> = &any::<&sstc_runtime::trace::Octets>().0;
    implements!(sstc_runtime::trace::Octets: Clone, Send, Sync, std::fmt::Debug, std::fmt::Display);
}

fn trace_Outcome() {
    let _: &String = &any::<&sstc_runtime::trace::Outcome>().module;
    let _: &String = &any::<&sstc_runtime::trace::Outcome>().test;
    let _: &sstc_runtime::types::Verdict = &any::<&sstc_runtime::trace::Outcome>().verdict;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Outcome>().step;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Outcome>().reason;
    let _: &sstc_runtime::trace::Time = &any::<&sstc_runtime::trace::Outcome>().duration;
    let _: &Option<sstc_runtime::trace::Evidence> =
        &any::<&sstc_runtime::trace::Outcome>().evidence;
    implements!(sstc_runtime::trace::Outcome: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Packet() {
    let _: &sstc_runtime::trace::Time = &any::<&sstc_runtime::trace::Packet>().time;
    let _: &&'static str = &any::<&sstc_runtime::trace::Packet>().encoding;
    let _: &Option<sstc_runtime::trace::Direction> =
        &any::<&sstc_runtime::trace::Packet>().direction;
    let _: &sstc_runtime::trace::Phase = &any::<&sstc_runtime::trace::Packet>().phase;
    let _: &Option<String> = &any::<&sstc_runtime::trace::Packet>().step;
    let _: &sstc_runtime::trace::Octets = &any::<&sstc_runtime::trace::Packet>().octets;
    implements!(sstc_runtime::trace::Packet: Clone, Send, Sync, std::fmt::Debug);
}

fn trace_Phase() {
    let _: [sstc_runtime::trace::Phase; 3] = [
        sstc_runtime::trace::Phase::Preamble,
        sstc_runtime::trace::Phase::Body,
        sstc_runtime::trace::Phase::Postamble,
    ];
    implements!(sstc_runtime::trace::Phase: Clone, Copy, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn trace_Position() {
    let _: &String = &any::<&sstc_runtime::trace::Position>().file;
    let _: &usize = &any::<&sstc_runtime::trace::Position>().line;
    let _: &usize = &any::<&sstc_runtime::trace::Position>().column;
    let _: &sstc_runtime::image::Site = &any::<&sstc_runtime::trace::Position>().site;
    let _: bool =
        sstc_runtime::trace::Position::is_in_stdlib(any::<&sstc_runtime::trace::Position>());
    implements!(sstc_runtime::trace::Position: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn trace_Sink() {
    struct Own;
    impl sstc_runtime::trace::Sink for Own {
        fn detail(&self) -> sstc_runtime::trace::Detail {
            any()
        }
        fn locate(&self, _: sstc_runtime::image::Site) -> sstc_runtime::trace::Position {
            any()
        }
        fn emit(&self, _: sstc_runtime::trace::Event) {
            any()
        }
    }
    let _: sstc_runtime::trace::Detail = sstc_runtime::trace::Sink::detail(any::<&Own>());
    let _: bool = sstc_runtime::trace::Sink::wants_packets(any::<&Own>());
    let _: sstc_runtime::trace::Position =
        sstc_runtime::trace::Sink::locate(any::<&Own>(), any::<sstc_runtime::image::Site>());
    sstc_runtime::trace::Sink::emit(any::<&Own>(), any::<sstc_runtime::trace::Event>());
}

fn trace_Time() {
    let _: &u64 = &any::<&sstc_runtime::trace::Time>().0;
    let _: sstc_runtime::trace::Time = sstc_runtime::trace::Time::ZERO;
    let _: f64 = sstc_runtime::trace::Time::seconds(any::<sstc_runtime::trace::Time>());
    implements!(sstc_runtime::trace::Time: Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::fmt::Display, std::ops::Add, std::ops::Sub);
}

fn types_Enumerator() {
    let _: &String = &any::<&sstc_runtime::types::Enumerator>().name;
    let _: &Vec<std::ops::RangeInclusive<i64>> = &any::<&sstc_runtime::types::Enumerator>().numbers;
    let _: bool = sstc_runtime::types::Enumerator::has(
        any::<&sstc_runtime::types::Enumerator>(),
        any::<i64>(),
    );
    implements!(sstc_runtime::types::Enumerator: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn types_Field() {
    let _: &String = &any::<&sstc_runtime::types::Field>().name;
    let _: &sstc_runtime::types::TypeId = &any::<&sstc_runtime::types::Field>().ty;
    let _: &bool = &any::<&sstc_runtime::types::Field>().optional;
    let _: &Vec<String> = &any::<&sstc_runtime::types::Field>().variants;
    implements!(sstc_runtime::types::Field: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn types_Shape() {
    let _: [sstc_runtime::types::Shape; 9] = [
        sstc_runtime::types::Shape::Integer,
        sstc_runtime::types::Shape::Float,
        sstc_runtime::types::Shape::Boolean,
        sstc_runtime::types::Shape::Verdict,
        sstc_runtime::types::Shape::Component,
        sstc_runtime::types::Shape::Timer,
        sstc_runtime::types::Shape::Default,
        sstc_runtime::types::Shape::Behaviour,
        sstc_runtime::types::Shape::Prose,
    ];
    match any::<&sstc_runtime::types::Shape>() {
        sstc_runtime::types::Shape::String(a) => take::<&sstc_runtime::types::StringKind>(a),
        sstc_runtime::types::Shape::Enumerated(a) => {
            take::<&Vec<sstc_runtime::types::Enumerator>>(a)
        }
        sstc_runtime::types::Shape::Record(a) => take::<&Vec<sstc_runtime::types::Field>>(a),
        sstc_runtime::types::Shape::Union(a) => take::<&Vec<sstc_runtime::types::Field>>(a),
        sstc_runtime::types::Shape::List(a) => take::<&sstc_runtime::types::TypeId>(a),
        sstc_runtime::types::Shape::SetOf(a) => take::<&sstc_runtime::types::TypeId>(a),
        sstc_runtime::types::Shape::Array { element, first_index, length, .. } => {
            take::<(&sstc_runtime::types::TypeId, &i64, &usize)>((element, first_index, length))
        }
        sstc_runtime::types::Shape::Map { key, value, .. } => {
            take::<(&sstc_runtime::types::TypeId, &sstc_runtime::types::TypeId)>((key, value))
        }
        sstc_runtime::types::Shape::Port { incoming, outgoing, .. } => {
            take::<(&Vec<sstc_runtime::types::TypeId>, &Vec<sstc_runtime::types::TypeId>)>((
                incoming, outgoing,
            ))
        }
        _ => {}
    }
    let _: &[sstc_runtime::types::Field] =
        sstc_runtime::types::Shape::fields(any::<&sstc_runtime::types::Shape>());
    let _: Option<sstc_runtime::types::TypeId> =
        sstc_runtime::types::Shape::element(any::<&sstc_runtime::types::Shape>());
    implements!(sstc_runtime::types::Shape: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn types_StringKind() {
    let _: [sstc_runtime::types::StringKind; 5] = [
        sstc_runtime::types::StringKind::Bit,
        sstc_runtime::types::StringKind::Hex,
        sstc_runtime::types::StringKind::Octet,
        sstc_runtime::types::StringKind::Char,
        sstc_runtime::types::StringKind::Universal,
    ];
    let _: Option<usize> =
        sstc_runtime::types::StringKind::unit_bits(any::<sstc_runtime::types::StringKind>());
    implements!(sstc_runtime::types::StringKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn types_Type() {
    let _: &String = &any::<&sstc_runtime::types::Type>().name;
    let _: &Option<String> = &any::<&sstc_runtime::types::Type>().doc;
    let _: &sstc_runtime::types::Shape = &any::<&sstc_runtime::types::Type>().shape;
    let _: &Vec<sstc_runtime::Constant> = &any::<&sstc_runtime::types::Type>().constraints;
    let _: &Option<String> = &any::<&sstc_runtime::types::Type>().encoding;
    let _: &Vec<String> = &any::<&sstc_runtime::types::Type>().variants;
    let _: &sstc_runtime::codec::Plans = &any::<&sstc_runtime::types::Type>().plans;
    implements!(sstc_runtime::types::Type: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn types_TypeId() {
    let _: &u32 = &any::<&sstc_runtime::types::TypeId>().0;
    implements!(sstc_runtime::types::TypeId: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn types_Types() {
    let _: &Vec<sstc_runtime::types::Type> = &any::<&sstc_runtime::types::Types>().0;
    implements!(sstc_runtime::types::Types: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug, std::ops::Index<sstc_runtime::types::TypeId>);
}

fn types_Verdict() {
    let _: [sstc_runtime::types::Verdict; 5] = [
        sstc_runtime::types::Verdict::None,
        sstc_runtime::types::Verdict::Pass,
        sstc_runtime::types::Verdict::Inconc,
        sstc_runtime::types::Verdict::Fail,
        sstc_runtime::types::Verdict::Error,
    ];
    let _: &'static str = sstc_runtime::types::Verdict::name(any::<sstc_runtime::types::Verdict>());
    let _: sstc_runtime::value::Value = From::from(any::<sstc_runtime::types::Verdict>());
    implements!(sstc_runtime::types::Verdict: Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::fmt::Display, std::hash::Hash);
}

fn value_MatcherKind() {
    let _: [sstc_runtime::value::MatcherKind; 14] = [
        sstc_runtime::value::MatcherKind::OneOf,
        sstc_runtime::value::MatcherKind::Complement,
        sstc_runtime::value::MatcherKind::Conjunct,
        sstc_runtime::value::MatcherKind::Implies,
        sstc_runtime::value::MatcherKind::Except,
        sstc_runtime::value::MatcherKind::Range,
        sstc_runtime::value::MatcherKind::Superset,
        sstc_runtime::value::MatcherKind::Subset,
        sstc_runtime::value::MatcherKind::Permutation,
        sstc_runtime::value::MatcherKind::Length,
        sstc_runtime::value::MatcherKind::IfPresent,
        sstc_runtime::value::MatcherKind::TextPattern,
        sstc_runtime::value::MatcherKind::BinaryPattern,
        sstc_runtime::value::MatcherKind::DecMatch,
    ];
    implements!(sstc_runtime::value::MatcherKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn value_Value() {
    let _: sstc_runtime::Result<()> =
        sstc_runtime::value::Value::require_complete(any::<&sstc_runtime::value::Value>());
    let _: sstc_runtime::Result<()> =
        sstc_runtime::value::Value::require_matchable(any::<&sstc_runtime::value::Value>());
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::from_items(
        any::<sstc_runtime::value::layout::Kind>(),
        any::<std::vec::IntoIter<sstc_runtime::value::Value>>(),
    );
    let _: Option<&mut [sstc_runtime::value::Value]> =
        sstc_runtime::value::Value::items_mut(any::<&mut sstc_runtime::value::Value>());
    let _: Option<&mut [sstc_runtime::value::Value]> =
        sstc_runtime::value::Value::items_mut_at_least(
            any::<&mut sstc_runtime::value::Value>(),
            any::<usize>(),
        );
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::immediate(any::<u64>());
    let _: sstc_runtime::value::Value =
        unsafe { sstc_runtime::value::Value::from_word(any::<u64>()) };
    let _: u64 = sstc_runtime::value::Value::into_word(any::<sstc_runtime::value::Value>());
    let _: u64 = sstc_runtime::value::Value::word(any::<&sstc_runtime::value::Value>());
    let _: bool = sstc_runtime::value::Value::is_on_heap(any::<&sstc_runtime::value::Value>());
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::UNBOUND;
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::OMIT;
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::NULL;
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::ANY;
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::ANY_OR_NONE;
    let _: sstc_runtime::value::Value = sstc_runtime::value::Value::from_bytes(any::<&[u8]>());
    let _: sstc_runtime::value::Value =
        sstc_runtime::value::Value::from_code_points(any::<Vec<u32>>());
    let _: sstc_runtime::value::Value =
        sstc_runtime::value::Value::record(any::<std::vec::IntoIter<sstc_runtime::value::Value>>());
    let _: sstc_runtime::value::Value =
        sstc_runtime::value::Value::list(any::<std::vec::IntoIter<sstc_runtime::value::Value>>());
    let _: sstc_runtime::value::Value =
        sstc_runtime::value::Value::union(any::<usize>(), any::<sstc_runtime::value::Value>());
    let _: sstc_runtime::value::View<'_> =
        sstc_runtime::value::Value::view(any::<&sstc_runtime::value::Value>());
    let _: bool = sstc_runtime::value::Value::is_unbound(any::<&sstc_runtime::value::Value>());
    let _: bool = sstc_runtime::value::Value::is_omit(any::<&sstc_runtime::value::Value>());
    let _: bool = sstc_runtime::value::Value::is_true(any::<&sstc_runtime::value::Value>());
    let _: Option<i64> = sstc_runtime::value::Value::small(any::<&sstc_runtime::value::Value>());
    let _: Option<&[u8]> = sstc_runtime::value::Value::bytes(any::<&sstc_runtime::value::Value>());
    let _: Option<&[sstc_runtime::value::Value]> =
        sstc_runtime::value::Value::items(any::<&sstc_runtime::value::Value>());
    let _: Option<String> = sstc_runtime::value::Value::text(any::<&sstc_runtime::value::Value>());
    let _: sstc_runtime::Constant = From::from(any::<&sstc_runtime::value::Value>());
    let _: sstc_runtime::value::Value = From::from(any::<sstc_runtime::types::Verdict>());
    let _: sstc_runtime::value::Value = From::from(any::<bool>());
    let _: sstc_runtime::value::Value = From::from(any::<i64>());
    let _: sstc_runtime::value::Value = From::from(any::<usize>());
    let _: sstc_runtime::value::Value = From::from(any::<num_bigint::BigInt>());
    let _: sstc_runtime::value::Value = From::from(any::<f64>());
    let _: sstc_runtime::value::Value = From::from(any::<&str>());
    implements!(sstc_runtime::value::Value: Clone, Default, Eq, PartialEq, std::fmt::Debug, std::hash::Hash);
}

fn value_View() {
    let _: [sstc_runtime::value::View; 5] = [
        sstc_runtime::value::View::Unbound,
        sstc_runtime::value::View::Omit,
        sstc_runtime::value::View::Null,
        sstc_runtime::value::View::Any,
        sstc_runtime::value::View::AnyOrNone,
    ];
    match any::<&sstc_runtime::value::View>() {
        sstc_runtime::value::View::Int(a) => take::<&i64>(a),
        sstc_runtime::value::View::Big(a) => take::<&&num_bigint::BigInt>(a),
        sstc_runtime::value::View::Float(a) => take::<&f64>(a),
        sstc_runtime::value::View::Bytes(a) => take::<&&[u8]>(a),
        sstc_runtime::value::View::Wide(a) => take::<&&[u32]>(a),
        sstc_runtime::value::View::Record(a) => take::<&&[sstc_runtime::value::Value]>(a),
        sstc_runtime::value::View::Union(a, b) => {
            take::<(&usize, &&sstc_runtime::value::Value)>((a, b))
        }
        sstc_runtime::value::View::List(a) => take::<&&[sstc_runtime::value::Value]>(a),
        sstc_runtime::value::View::SetOf(a) => take::<&&[sstc_runtime::value::Value]>(a),
        sstc_runtime::value::View::Map(a) => take::<&&_>(a),
        sstc_runtime::value::View::Matcher(a) => take::<&&_>(a),
        sstc_runtime::value::View::Object(a) => take::<&&std::rc::Rc<dyn std::any::Any>>(a),
        _ => {}
    }
    implements!(sstc_runtime::value::View: Clone, Copy, std::fmt::Debug);
}

fn value_layout_ANY() {
    let _: &u64 = &sstc_runtime::value::layout::ANY;
}

fn value_layout_ANY_OR_NONE() {
    let _: &u64 = &sstc_runtime::value::layout::ANY_OR_NONE;
}

fn value_layout_FLOAT_MASK() {
    let _: &u64 = &sstc_runtime::value::layout::FLOAT_MASK;
}

fn value_layout_FLOAT_TAG() {
    let _: &u64 = &sstc_runtime::value::layout::FLOAT_TAG;
}

fn value_layout_FLOAT_ZERO() {
    let _: &u64 = &sstc_runtime::value::layout::FLOAT_ZERO;
}

fn value_layout_HEAP_MASK() {
    let _: &u64 = &sstc_runtime::value::layout::HEAP_MASK;
}

fn value_layout_Header() {
    let _: &u32 = &any::<&sstc_runtime::value::layout::Header>().references;
    let _: &sstc_runtime::value::layout::Kind = &any::<&sstc_runtime::value::layout::Header>().kind;
    let _: &u8 = &any::<&sstc_runtime::value::layout::Header>().matchable_depth;
    let _: &u16 = &any::<&sstc_runtime::value::layout::Header>().complete_depth;
    let _: &u32 = &any::<&sstc_runtime::value::layout::Header>().length;
    let _: &u32 = &any::<&sstc_runtime::value::layout::Header>().capacity;
    implements!(sstc_runtime::value::layout::Header: Send, Sync, std::fmt::Debug);
}

fn value_layout_Kind() {
    let _: [sstc_runtime::value::layout::Kind; 6] = [
        sstc_runtime::value::layout::Kind::Record,
        sstc_runtime::value::layout::Kind::Union,
        sstc_runtime::value::layout::Kind::List,
        sstc_runtime::value::layout::Kind::SetOf,
        sstc_runtime::value::layout::Kind::Bytes,
        sstc_runtime::value::layout::Kind::Boxed,
    ];
    implements!(sstc_runtime::value::layout::Kind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn value_layout_NULL() {
    let _: &u64 = &sstc_runtime::value::layout::NULL;
}

fn value_layout_OMIT() {
    let _: &u64 = &sstc_runtime::value::layout::OMIT;
}

fn value_layout_SHORT_CAPACITY() {
    let _: &usize = &sstc_runtime::value::layout::SHORT_CAPACITY;
}

fn value_layout_SHORT_LENGTH_SHIFT() {
    let _: &u32 = &sstc_runtime::value::layout::SHORT_LENGTH_SHIFT;
}

fn value_layout_SHORT_MASK() {
    let _: &u64 = &sstc_runtime::value::layout::SHORT_MASK;
}

fn value_layout_SHORT_TAG() {
    let _: &u64 = &sstc_runtime::value::layout::SHORT_TAG;
}

fn value_layout_SMALL_MAX() {
    let _: &i64 = &sstc_runtime::value::layout::SMALL_MAX;
}

fn value_layout_SMALL_MIN() {
    let _: &i64 = &sstc_runtime::value::layout::SMALL_MIN;
}

fn value_layout_STOPPED() {
    let _: &u64 = &sstc_runtime::value::layout::STOPPED;
}

fn value_layout_UNBOUND() {
    let _: &u64 = &sstc_runtime::value::layout::UNBOUND;
}

fn value_layout_float_word() {
    let _: Option<u64> = sstc_runtime::value::layout::float_word(any::<f64>());
}

fn value_layout_short_tag() {
    let _: u64 = sstc_runtime::value::layout::short_tag(any::<usize>());
}

fn value_layout_small() {
    let _: u64 = sstc_runtime::value::layout::small(any::<i64>());
}

fn value_layout_word_float() {
    let _: f64 = sstc_runtime::value::layout::word_float(any::<u64>());
}
