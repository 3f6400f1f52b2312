//! The public items of `sstc_check` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_check::Callable as _;
    use sstc_check::CallableKind as _;
    use sstc_check::Chosen as _;
    use sstc_check::Configured as _;
    use sstc_check::Database as _;
    use sstc_check::DefId as _;
    use sstc_check::Describer as _;
    use sstc_check::Diagnostic as _;
    use sstc_check::FileId as _;
    use sstc_check::LibraryItem as _;
    use sstc_check::Location as _;
    use sstc_check::ModuleOutline as _;
    use sstc_check::Obstacles as _;
    use sstc_check::SettingId as _;
    use sstc_check::Severity as _;
    use sstc_check::Shape as _;
    use sstc_check::Source as _;
    use sstc_check::Span as _;
    use sstc_check::TestOutline as _;
    use sstc_check::Ty as _;
    use sstc_check::ValueError as _;
    use sstc_check::ide as _;
    use sstc_check::ide::Completion as _;
    use sstc_check::ide::Fix as _;
    use sstc_check::ide::Fold as _;
    use sstc_check::ide::FoldKind as _;
    use sstc_check::ide::Highlight as _;
    use sstc_check::ide::Hint as _;
    use sstc_check::ide::HintKind as _;
    use sstc_check::ide::Hover as _;
    use sstc_check::ide::Match as _;
    use sstc_check::ide::Part as _;
    use sstc_check::ide::Reference as _;
    use sstc_check::ide::SignatureHelp as _;
    use sstc_check::ide::SymbolKind as _;
    use sstc_check::typed as _;
    use sstc_check::typed::Alt as _;
    use sstc_check::typed::Argument as _;
    use sstc_check::typed::Body as _;
    use sstc_check::typed::Branch as _;
    use sstc_check::typed::Callee as _;
    use sstc_check::typed::Code as _;
    use sstc_check::typed::Event as _;
    use sstc_check::typed::Expect as _;
    use sstc_check::typed::Expr as _;
    use sstc_check::typed::ExprKind as _;
    use sstc_check::typed::Form as _;
    use sstc_check::typed::Link as _;
    use sstc_check::typed::Local as _;
    use sstc_check::typed::LocalId as _;
    use sstc_check::typed::Loop as _;
    use sstc_check::typed::Name as _;
    use sstc_check::typed::Place as _;
    use sstc_check::typed::Restriction as _;
    use sstc_check::typed::Slot as _;
    use sstc_check::typed::Step as _;
    use sstc_check::typed::Stmt as _;
    use sstc_check::typed::StmtKind as _;
    use sstc_check::typed::Test as _;
    use sstc_check::typed::Variable as _;
}

fn Callable() {
    let _: &sstc_check::CallableKind = &any::<&sstc_check::Callable>().kind;
    let _: &Option<sstc_check::Ty> = &any::<&sstc_check::Callable>().runs_on;
    let _: &Option<sstc_check::Ty> = &any::<&sstc_check::Callable>().system;
    let _: &sstc_check::Ty = &any::<&sstc_check::Callable>().result;
    let _: &sstc_check::typed::Form = &any::<&sstc_check::Callable>().result_form;
    implements!(sstc_check::Callable: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn CallableKind() {
    let _: [sstc_check::CallableKind; 5] = [
        sstc_check::CallableKind::Function,
        sstc_check::CallableKind::Altstep,
        sstc_check::CallableKind::Testcase,
        sstc_check::CallableKind::Control,
        sstc_check::CallableKind::Template,
    ];
    let _: sstc_check::CallableKind = From::from(any::<sstc_syntax::ast::BehaviourKind>());
    implements!(sstc_check::CallableKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn Chosen() {
    match any::<&sstc_check::Chosen>() {
        sstc_check::Chosen::Control(a) => take::<&sstc_check::DefId>(a),
        sstc_check::Chosen::Test(a) => take::<&sstc_check::TestOutline>(a),
        _ => {}
    }
    implements!(sstc_check::Chosen: Send, Sync);
}

fn Configured() {
    let _: &Vec<sstc_check::Diagnostic> = &any::<&sstc_check::Configured>().diagnostics;
    let _: &Option<Vec<sstc_check::Chosen>> = &any::<&sstc_check::Configured>().chosen;
    implements!(sstc_check::Configured: Default, Send, Sync);
}

fn Database() {
    let _: sstc_check::Configured = sstc_check::Database::configure(
        any::<&mut sstc_check::Database>(),
        any::<&sstc_syntax::config::Config>(),
        any::<bool>(),
    );
    let _: sstc_check::Database = sstc_check::Database::new(any::<Vec<sstc_check::Source>>());
    let _: sstc_check::Database = sstc_check::Database::for_editor();
    let _: sstc_check::Database = sstc_check::Database::renewed(any::<&sstc_check::Database>());
    let _: sstc_check::FileId = sstc_check::Database::add_file(
        any::<&mut sstc_check::Database>(),
        any::<sstc_check::Source>(),
    );
    let _: Option<(&'static str, sstc_check::FileId)> =
        sstc_check::Database::stdlib_files(any::<&sstc_check::Database>()).next();
    sstc_check::Database::set_text(
        any::<&mut sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<String>(),
    );
    let _: (&str, &str) =
        sstc_check::Database::source(any::<&sstc_check::Database>(), any::<sstc_check::FileId>());
    let _: sstc_syntax::Dialect =
        sstc_check::Database::dialect(any::<&sstc_check::Database>(), any::<sstc_check::FileId>());
    let _: Vec<sstc_check::ide::Completion> = sstc_check::Database::completions(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: &[sstc_check::FileId] = sstc_check::Database::needed_files(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Vec<String> = sstc_check::Database::module_names(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Option<sstc_check::DefId> = sstc_check::Database::definitions(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    )
    .next();
    let _: Vec<sstc_check::ide::Fix> = sstc_check::Database::fixes(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<sstc_syntax::Span>(),
    );
    let _: Vec<sstc_check::ide::Fold> =
        sstc_check::Database::folds(any::<&sstc_check::Database>(), any::<sstc_check::FileId>());
    let _: Vec<sstc_check::ide::Highlight> = sstc_check::Database::highlights(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Vec<sstc_check::ide::Hint> = sstc_check::Database::hints(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<sstc_syntax::Span>(),
    );
    let _: Option<sstc_check::ide::Hover> = sstc_check::Database::hover(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Vec<sstc_check::Diagnostic> =
        sstc_check::Database::lints(any::<&sstc_check::Database>());
    let _: Vec<sstc_check::Diagnostic> = sstc_check::Database::file_lints(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Option<sstc_check::Location> = sstc_check::Database::definition(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Vec<sstc_check::ide::Reference> = sstc_check::Database::references(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Vec<sstc_check::ide::Reference> = sstc_check::Database::references_in_file(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Result<sstc_syntax::Span, String> = sstc_check::Database::renamable(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Result<Vec<sstc_check::Location>, String> = sstc_check::Database::rename(
        any::<&mut sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
        any::<&str>(),
    );
    let _: Option<sstc_check::ide::SignatureHelp> = sstc_check::Database::signature_help(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
        any::<u32>(),
    );
    let _: Vec<sstc_check::ide::Part> = sstc_check::Database::structure(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Vec<sstc_check::ide::Match> =
        sstc_check::Database::search(any::<&sstc_check::Database>(), any::<&str>());
    let _: Option<sstc_check::LibraryItem> =
        sstc_check::Database::library(any::<&sstc_check::Database>(), any::<&str>(), any::<&str>());
    let _: Result<(sstc_check::Ty, sstc_runtime::Constant), sstc_check::ValueError> =
        sstc_check::Database::read_value(
            any::<&sstc_check::Database>(),
            any::<sstc_check::DefId>(),
            any::<&str>(),
        );
    let _: sstc_check::Obstacles = sstc_check::Database::obstacles(
        any::<&sstc_check::Database>(),
        any::<&[sstc_check::Diagnostic]>(),
    );
    let _: Vec<sstc_check::ModuleOutline> =
        sstc_check::Database::modules(any::<&sstc_check::Database>());
    let _: Vec<sstc_check::TestOutline> =
        sstc_check::Database::tests(any::<&sstc_check::Database>(), any::<sstc_check::FileId>());
    let _: Vec<sstc_check::Diagnostic> =
        sstc_check::Database::diagnostics(any::<&sstc_check::Database>());
    let _: &[sstc_check::Diagnostic] = sstc_check::Database::file_diagnostics(
        any::<&sstc_check::Database>(),
        any::<sstc_check::FileId>(),
    );
    let _: Result<(), String> = sstc_check::Database::set_parameter(
        any::<&mut sstc_check::Database>(),
        any::<&str>(),
        any::<&str>(),
    );
    let _: Option<sstc_check::SettingId> =
        sstc_check::Database::setting(any::<&sstc_check::Database>(), any::<sstc_check::DefId>());
    let _: &sstc_check::typed::Body = sstc_check::Database::setting_body(
        any::<&sstc_check::Database>(),
        any::<sstc_check::SettingId>(),
    );
    implements!(sstc_check::Database: Clone, Send);
}

fn DefId() {
    let _: &_ = sstc_check::DefId::ingredient(any::<&_>());
    let _: &sstc_syntax::ast::Name =
        sstc_check::DefId::name(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: std::fmt::Result = sstc_check::DefId::default_debug_fmt(
        any::<sstc_check::DefId>(),
        any::<&mut std::fmt::Formatter<'_>>(),
    );
    let _: sstc_check::Location =
        sstc_check::DefId::start(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: sstc_check::Location =
        sstc_check::DefId::location(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: &str =
        sstc_check::DefId::module_name(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: Option<&sstc_check::Callable> =
        sstc_check::DefId::callable(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: &sstc_check::typed::Body =
        sstc_check::DefId::body(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    let _: Option<sstc_check::typed::Slot> =
        sstc_check::DefId::slots(any::<sstc_check::DefId>(), any::<&sstc_check::Database>()).next();
    let _: &[sstc_check::DefId] =
        sstc_check::DefId::ancestors(any::<sstc_check::DefId>(), any::<&sstc_check::Database>());
    implements!(sstc_check::DefId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Describer() {
    let _: sstc_runtime::types::TypeId = sstc_check::Describer::id(
        any::<&mut sstc_check::Describer>(),
        any::<&sstc_check::Database>(),
        any::<sstc_check::Ty>(),
    );
    let _: &sstc_runtime::types::Types =
        sstc_check::Describer::types(any::<&sstc_check::Describer>());
    let _: sstc_runtime::types::Types =
        sstc_check::Describer::into_types(any::<sstc_check::Describer>());
    implements!(sstc_check::Describer: Default, Send, Sync);
}

fn Diagnostic() {
    let _: &sstc_check::Severity = &any::<&sstc_check::Diagnostic>().severity;
    let _: &&'static str = &any::<&sstc_check::Diagnostic>().code;
    let _: &String = &any::<&sstc_check::Diagnostic>().message;
    let _: &sstc_check::Location = &any::<&sstc_check::Diagnostic>().location;
    let _: &Vec<(sstc_check::Location, String)> = &any::<&sstc_check::Diagnostic>().related;
    let _: &Option<String> = &any::<&sstc_check::Diagnostic>().help;
    implements!(sstc_check::Diagnostic: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn FileId() {
    let _: &u32 = &any::<&sstc_check::FileId>().0;
    implements!(sstc_check::FileId: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn LibraryItem() {
    let _: &sstc_check::DefId = &any::<&sstc_check::LibraryItem>().id;
    let _: &sstc_check::Ty = &any::<&sstc_check::LibraryItem>().ty;
    implements!(sstc_check::LibraryItem: Clone, Copy, Send, Sync, std::fmt::Debug);
}

fn Location() {
    let _: &sstc_check::FileId = &any::<&sstc_check::Location>().file;
    let _: &sstc_syntax::Span = &any::<&sstc_check::Location>().span;
    implements!(sstc_check::Location: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug);
}

fn ModuleOutline() {
    let _: &String = &any::<&sstc_check::ModuleOutline>().name;
    let _: &sstc_check::FileId = &any::<&sstc_check::ModuleOutline>().file;
    let _: &Option<sstc_check::DefId> = &any::<&sstc_check::ModuleOutline>().control;
    let _: &Vec<sstc_check::TestOutline> = &any::<&sstc_check::ModuleOutline>().tests;
    implements!(sstc_check::ModuleOutline: Clone, Send, Sync, std::fmt::Debug);
}

fn Obstacles() {
    let _: &std::collections::BTreeMap<String, usize> =
        &any::<&sstc_check::Obstacles>().unsupported;
    let _: &std::collections::BTreeMap<String, usize> =
        &any::<&sstc_check::Obstacles>().missing_modules;
    let _: &Vec<String> = &any::<&sstc_check::Obstacles>().functions_without_code;
    let _: &usize = &any::<&sstc_check::Obstacles>().other_errors;
    implements!(sstc_check::Obstacles: Default, Send, Sync, std::fmt::Debug);
}

fn SettingId() {
    implements!(sstc_check::SettingId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Severity() {
    let _: [sstc_check::Severity; 2] = [sstc_check::Severity::Error, sstc_check::Severity::Warning];
    implements!(sstc_check::Severity: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug);
}

fn Shape() {
    let _: [sstc_check::Shape; 10] = [
        sstc_check::Shape::Error,
        sstc_check::Shape::Void,
        sstc_check::Shape::Open,
        sstc_check::Shape::Integer,
        sstc_check::Shape::Float,
        sstc_check::Shape::Boolean,
        sstc_check::Shape::Verdict,
        sstc_check::Shape::Prose,
        sstc_check::Shape::Default,
        sstc_check::Shape::Timer,
    ];
    match any::<&sstc_check::Shape>() {
        sstc_check::Shape::String(a) => take::<&sstc_runtime::types::StringKind>(a),
        sstc_check::Shape::Enumerated(a) => {
            take::<&std::sync::Arc<[sstc_runtime::types::Enumerator]>>(a)
        }
        sstc_check::Shape::Record { fields, is_set, .. } => {
            take::<(&std::sync::Arc<[_]>, &bool)>((fields, is_set))
        }
        sstc_check::Shape::Union(a) => take::<&std::sync::Arc<[_]>>(a),
        sstc_check::Shape::List { element, unordered, .. } => {
            take::<(&sstc_check::Ty, &bool)>((element, unordered))
        }
        sstc_check::Shape::Array { element, first_index, length, .. } => {
            take::<(&sstc_check::Ty, &i64, &usize)>((element, first_index, length))
        }
        sstc_check::Shape::Map { key, value, .. } => {
            take::<(&sstc_check::Ty, &sstc_check::Ty)>((key, value))
        }
        sstc_check::Shape::Port(a) => take::<&std::sync::Arc<_>>(a),
        sstc_check::Shape::Component(a) => take::<&Option<sstc_check::DefId>>(a),
        sstc_check::Shape::Behaviour(a) => take::<&sstc_check::DefId>(a),
        _ => {}
    }
    implements!(sstc_check::Shape: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Source() {
    let _: &String = &any::<&sstc_check::Source>().path;
    let _: &String = &any::<&sstc_check::Source>().text;
    implements!(sstc_check::Source: Send, Sync);
}

fn TestOutline() {
    let _: &sstc_check::DefId = &any::<&sstc_check::TestOutline>().id;
    let _: &String = &any::<&sstc_check::TestOutline>().name;
    let _: &Option<String> = &any::<&sstc_check::TestOutline>().doc;
    let _: &Option<String> = &any::<&sstc_check::TestOutline>().requires;
    let _: &bool = &any::<&sstc_check::TestOutline>().needs_arguments;
    let _: &sstc_check::Location = &any::<&sstc_check::TestOutline>().location;
    implements!(sstc_check::TestOutline: Clone, Send, Sync, std::fmt::Debug);
}

fn Ty() {
    let _: [sstc_check::Ty; 11] = [
        sstc_check::Ty::Error,
        sstc_check::Ty::Void,
        sstc_check::Ty::Open,
        sstc_check::Ty::Integer,
        sstc_check::Ty::Float,
        sstc_check::Ty::Boolean,
        sstc_check::Ty::Verdict,
        sstc_check::Ty::Prose,
        sstc_check::Ty::Default,
        sstc_check::Ty::Timer,
        sstc_check::Ty::AnyComponent,
    ];
    match any::<&sstc_check::Ty>() {
        sstc_check::Ty::String(a) => take::<&sstc_runtime::types::StringKind>(a),
        sstc_check::Ty::Defined(a) => take::<&_>(a),
        _ => {}
    }
    let _: Option<sstc_check::DefId> =
        sstc_check::Ty::component(any::<sstc_check::Ty>(), any::<&sstc_check::Database>());
    let _: Option<&sstc_runtime::Constant> =
        sstc_check::Ty::constraints(any::<sstc_check::Ty>(), any::<&sstc_check::Database>()).next();
    let _: &sstc_check::Shape =
        sstc_check::Ty::shape(any::<sstc_check::Ty>(), any::<&sstc_check::Database>());
    let _: &str = sstc_check::Ty::name(any::<sstc_check::Ty>(), any::<&sstc_check::Database>());
    implements!(sstc_check::Ty: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ValueError() {
    let _: &usize = &any::<&sstc_check::ValueError>().offset;
    let _: &String = &any::<&sstc_check::ValueError>().message;
    implements!(sstc_check::ValueError: Send, Sync, std::fmt::Debug);
}

fn ide_Completion() {
    let _: &String = &any::<&sstc_check::ide::Completion>().name;
    let _: &sstc_check::ide::SymbolKind = &any::<&sstc_check::ide::Completion>().kind;
    let _: &Option<String> = &any::<&sstc_check::ide::Completion>().detail;
    let _: &Option<String> = &any::<&sstc_check::ide::Completion>().doc;
    let _: &bool = &any::<&sstc_check::ide::Completion>().is_key;
    implements!(sstc_check::ide::Completion: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Fix() {
    let _: &String = &any::<&sstc_check::ide::Fix>().title;
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Fix>().span;
    let _: &String = &any::<&sstc_check::ide::Fix>().text;
    let _: &Option<sstc_check::Diagnostic> = &any::<&sstc_check::ide::Fix>().diagnostic;
    implements!(sstc_check::ide::Fix: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Fold() {
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Fold>().span;
    let _: &sstc_check::ide::FoldKind = &any::<&sstc_check::ide::Fold>().kind;
    implements!(sstc_check::ide::Fold: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_FoldKind() {
    let _: [sstc_check::ide::FoldKind; 3] = [
        sstc_check::ide::FoldKind::Brackets,
        sstc_check::ide::FoldKind::Comments,
        sstc_check::ide::FoldKind::Imports,
    ];
    implements!(sstc_check::ide::FoldKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Highlight() {
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Highlight>().span;
    let _: &sstc_check::ide::SymbolKind = &any::<&sstc_check::ide::Highlight>().kind;
    let _: &bool = &any::<&sstc_check::ide::Highlight>().is_declaration;
    let _: &bool = &any::<&sstc_check::ide::Highlight>().in_stdlib;
    implements!(sstc_check::ide::Highlight: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Hint() {
    let _: &u32 = &any::<&sstc_check::ide::Hint>().offset;
    let _: &sstc_check::ide::HintKind = &any::<&sstc_check::ide::Hint>().kind;
    let _: &String = &any::<&sstc_check::ide::Hint>().text;
    implements!(sstc_check::ide::Hint: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_HintKind() {
    let _: [sstc_check::ide::HintKind; 2] =
        [sstc_check::ide::HintKind::Type, sstc_check::ide::HintKind::Name];
    implements!(sstc_check::ide::HintKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Hover() {
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Hover>().span;
    let _: &String = &any::<&sstc_check::ide::Hover>().declaration;
    let _: &Option<String> = &any::<&sstc_check::ide::Hover>().owner;
    let _: &Option<String> = &any::<&sstc_check::ide::Hover>().doc;
    let _: &Option<String> = &any::<&sstc_check::ide::Hover>().value;
    let _: &Option<Vec<u8>> = &any::<&sstc_check::ide::Hover>().octets;
    implements!(sstc_check::ide::Hover: Clone, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Match() {
    let _: &String = &any::<&sstc_check::ide::Match>().name;
    let _: &sstc_check::ide::SymbolKind = &any::<&sstc_check::ide::Match>().kind;
    let _: &String = &any::<&sstc_check::ide::Match>().module;
    let _: &sstc_check::Location = &any::<&sstc_check::ide::Match>().location;
    implements!(sstc_check::ide::Match: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Part() {
    let _: &String = &any::<&sstc_check::ide::Part>().name;
    let _: &sstc_check::ide::SymbolKind = &any::<&sstc_check::ide::Part>().kind;
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Part>().extent;
    let _: &sstc_syntax::Span = &any::<&sstc_check::ide::Part>().name_span;
    let _: &Vec<sstc_check::ide::Part> = &any::<&sstc_check::ide::Part>().children;
    implements!(sstc_check::ide::Part: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_Reference() {
    let _: &sstc_check::Location = &any::<&sstc_check::ide::Reference>().location;
    let _: &bool = &any::<&sstc_check::ide::Reference>().is_declaration;
    implements!(sstc_check::ide::Reference: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_SignatureHelp() {
    let _: &String = &any::<&sstc_check::ide::SignatureHelp>().label;
    let _: &Vec<std::ops::Range<usize>> = &any::<&sstc_check::ide::SignatureHelp>().parameters;
    let _: &usize = &any::<&sstc_check::ide::SignatureHelp>().active;
    let _: &Option<String> = &any::<&sstc_check::ide::SignatureHelp>().doc;
    implements!(sstc_check::ide::SignatureHelp: Clone, Default, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ide_SymbolKind() {
    let _: [sstc_check::ide::SymbolKind; 16] = [
        sstc_check::ide::SymbolKind::Module,
        sstc_check::ide::SymbolKind::Type,
        sstc_check::ide::SymbolKind::Constant,
        sstc_check::ide::SymbolKind::ModuleParameter,
        sstc_check::ide::SymbolKind::Template,
        sstc_check::ide::SymbolKind::Function,
        sstc_check::ide::SymbolKind::Test,
        sstc_check::ide::SymbolKind::Parameter,
        sstc_check::ide::SymbolKind::Variable,
        sstc_check::ide::SymbolKind::Timer,
        sstc_check::ide::SymbolKind::Port,
        sstc_check::ide::SymbolKind::Field,
        sstc_check::ide::SymbolKind::Enumerator,
        sstc_check::ide::SymbolKind::Label,
        sstc_check::ide::SymbolKind::Step,
        sstc_check::ide::SymbolKind::Keyword,
    ];
    implements!(sstc_check::ide::SymbolKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Alt() {
    let _: &bool = &any::<&sstc_check::typed::Alt>().no_default;
    let _: &Vec<sstc_check::typed::Stmt> = &any::<&sstc_check::typed::Alt>().locals;
    let _: &Vec<sstc_check::typed::Branch> = &any::<&sstc_check::typed::Alt>().branches;
    implements!(sstc_check::typed::Alt: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Argument() {
    match any::<&sstc_check::typed::Argument>() {
        sstc_check::typed::Argument::Value(a, ..) => take::<&sstc_check::typed::Expr>(a),
        sstc_check::typed::Argument::Reference(a, ..) => take::<&sstc_check::typed::Variable>(a),
        _ => {}
    }
    implements!(sstc_check::typed::Argument: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Body() {
    let _: &Vec<sstc_check::typed::Local> = &any::<&sstc_check::typed::Body>().locals;
    let _: &Vec<Option<sstc_check::typed::Expr>> = &any::<&sstc_check::typed::Body>().defaults;
    let _: &sstc_check::typed::Code = &any::<&sstc_check::typed::Body>().code;
    implements!(sstc_check::typed::Body: Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Branch() {
    let _: &Option<sstc_check::typed::Expr> = &any::<&sstc_check::typed::Branch>().guard;
    let _: &sstc_check::typed::Event = &any::<&sstc_check::typed::Branch>().event;
    let _: &Vec<sstc_check::typed::Stmt> = &any::<&sstc_check::typed::Branch>().body;
    implements!(sstc_check::typed::Branch: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Callee() {
    match any::<&sstc_check::typed::Callee>() {
        sstc_check::typed::Callee::Definition(a, ..) => take::<&sstc_check::DefId>(a),
        sstc_check::typed::Callee::Reference(a, ..) => take::<&Box<sstc_check::typed::Expr>>(a),
        _ => {}
    }
    implements!(sstc_check::typed::Callee: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Code() {
    let _: [sstc_check::typed::Code; 1] = [sstc_check::typed::Code::None];
    match any::<&sstc_check::typed::Code>() {
        sstc_check::typed::Code::Value(a, ..) => take::<&sstc_check::typed::Expr>(a),
        sstc_check::typed::Code::Statements(a, ..) => take::<&Vec<sstc_check::typed::Stmt>>(a),
        sstc_check::typed::Code::Altstep(a, ..) => take::<&sstc_check::typed::Alt>(a),
        sstc_check::typed::Code::Test(a, ..) => take::<&Box<sstc_check::typed::Test>>(a),
        sstc_check::typed::Code::Component { ports, others, .. } => {
            take::<(&Vec<sstc_check::typed::Stmt>, &Vec<sstc_check::typed::Stmt>)>((ports, others))
        }
        _ => {}
    }
    implements!(sstc_check::typed::Code: Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Event() {
    let _: [sstc_check::typed::Event; 1] = [sstc_check::typed::Event::Else];
    match any::<&sstc_check::typed::Event>() {
        sstc_check::typed::Event::Condition(a, ..) => take::<&sstc_check::typed::Expr>(a),
        sstc_check::typed::Event::Outcome(a, ..) => take::<&sstc_check::typed::Expr>(a),
        _ => {}
    }
    implements!(sstc_check::typed::Event: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Expect() {
    let _: &sstc_check::typed::Expr = &any::<&sstc_check::typed::Expect>().port;
    let _: &sstc_check::Ty = &any::<&sstc_check::typed::Expect>().ty;
    let _: &sstc_check::typed::Expr = &any::<&sstc_check::typed::Expect>().template;
    let _: &sstc_check::typed::Expr = &any::<&sstc_check::typed::Expect>().within;
    let _: &sstc_check::typed::LocalId = &any::<&sstc_check::typed::Expect>().message;
    let _: &Option<sstc_check::typed::Expr> = &any::<&sstc_check::typed::Expect>().because;
    implements!(sstc_check::typed::Expect: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Expr() {
    let _: &sstc_check::typed::ExprKind = &any::<&sstc_check::typed::Expr>().kind;
    let _: &sstc_check::Ty = &any::<&sstc_check::typed::Expr>().ty;
    let _: &sstc_check::typed::Form = &any::<&sstc_check::typed::Expr>().form;
    let _: &sstc_syntax::Span = &any::<&sstc_check::typed::Expr>().span;
    let _: Option<&sstc_runtime::Constant> =
        sstc_check::typed::Expr::constant(any::<&sstc_check::typed::Expr>());
    let _: bool =
        sstc_check::typed::Expr::leaves_alone(any::<&sstc_check::typed::Expr>(), any::<bool>());
    implements!(sstc_check::typed::Expr: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_ExprKind() {
    let _: [sstc_check::typed::ExprKind; 1] = [sstc_check::typed::ExprKind::Invalid];
    match any::<&sstc_check::typed::ExprKind>() {
        sstc_check::typed::ExprKind::Constant(a, ..) => take::<&sstc_runtime::Constant>(a),
        sstc_check::typed::ExprKind::Variable(a, ..) => take::<&sstc_check::typed::Variable>(a),
        sstc_check::typed::ExprKind::Global(a, ..) => take::<&sstc_check::DefId>(a),
        sstc_check::typed::ExprKind::Earlier(a, b, ..) => {
            take::<(&sstc_check::DefId, &Option<sstc_check::SettingId>)>((a, b))
        }
        sstc_check::typed::ExprKind::Linked(a, ..) => take::<&sstc_check::typed::Link>(a),
        sstc_check::typed::ExprKind::Checked(a, ..) => take::<&Box<sstc_check::typed::Expr>>(a),
        sstc_check::typed::ExprKind::Construct(a, b, ..) => {
            take::<(&sstc_runtime::value::layout::Kind, &Vec<sstc_check::typed::Expr>)>((a, b))
        }
        sstc_check::typed::ExprKind::Op(a, b, ..) => {
            take::<(&sstc_runtime::ops::Op, &Vec<sstc_check::typed::Expr>)>((a, b))
        }
        sstc_check::typed::ExprKind::Action(a, b, ..) => {
            take::<(&sstc_runtime::exec::Action, &Vec<sstc_check::typed::Expr>)>((a, b))
        }
        sstc_check::typed::ExprKind::Call(a, b, ..) => {
            take::<(&sstc_check::typed::Callee, &Vec<sstc_check::typed::Argument>)>((a, b))
        }
        sstc_check::typed::ExprKind::Default(a, b, ..) => {
            take::<(&sstc_check::DefId, &usize)>((a, b))
        }
        sstc_check::typed::ExprKind::If(a, ..) => take::<&Box<[sstc_check::typed::Expr; 3]>>(a),
        sstc_check::typed::ExprKind::Match(a, ..) => take::<&Box<[sstc_check::typed::Expr; 2]>>(a),
        sstc_check::typed::ExprKind::Sequence(a, b, ..) => {
            take::<(&Vec<sstc_check::typed::Stmt>, &Box<sstc_check::typed::Expr>)>((a, b))
        }
        _ => {}
    }
    implements!(sstc_check::typed::ExprKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Form() {
    let _: [sstc_check::typed::Form; 2] =
        [sstc_check::typed::Form::Value, sstc_check::typed::Form::Optional];
    match any::<&sstc_check::typed::Form>() {
        sstc_check::typed::Form::Template(a, ..) => take::<&sstc_syntax::ast::Restriction>(a),
        _ => {}
    }
    let _: bool = sstc_check::typed::Form::is_template(any::<sstc_check::typed::Form>());
    implements!(sstc_check::typed::Form: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn typed_Link() {
    let _: [sstc_check::typed::Link; 2] =
        [sstc_check::typed::Link::Line, sstc_check::typed::Link::LineText];
    match any::<&sstc_check::typed::Link>() {
        sstc_check::typed::Link::Type(a, ..) => take::<&sstc_check::Ty>(a),
        sstc_check::typed::Link::Behaviour(a, ..) => take::<&sstc_check::DefId>(a),
        sstc_check::typed::Link::Started(a, b, ..) => take::<(&sstc_check::DefId, &u64)>((a, b)),
        sstc_check::typed::Link::ComponentType(a, ..) => take::<&sstc_check::DefId>(a),
        sstc_check::typed::Link::Slot(a, ..) => take::<&sstc_check::typed::Slot>(a),
        _ => {}
    }
    implements!(sstc_check::typed::Link: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Local() {
    let _: &sstc_syntax::ast::Name = &any::<&sstc_check::typed::Local>().name;
    let _: &sstc_check::Ty = &any::<&sstc_check::typed::Local>().ty;
    let _: &sstc_check::typed::Form = &any::<&sstc_check::typed::Local>().form;
    let _: &bool = &any::<&sstc_check::typed::Local>().by_reference;
    let _: &bool = &any::<&sstc_check::typed::Local>().always_bound;
    implements!(sstc_check::typed::Local: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_LocalId() {
    let _: &u32 = &any::<&sstc_check::typed::LocalId>().0;
    implements!(sstc_check::typed::LocalId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn typed_Loop() {
    let _: &bool = &any::<&sstc_check::typed::Loop>().is_written;
    let _: &Option<sstc_check::typed::Expr> = &any::<&sstc_check::typed::Loop>().before;
    let _: &Vec<sstc_check::typed::Stmt> = &any::<&sstc_check::typed::Loop>().body;
    let _: &Vec<sstc_check::typed::Stmt> = &any::<&sstc_check::typed::Loop>().step;
    let _: &Option<sstc_check::typed::Expr> = &any::<&sstc_check::typed::Loop>().after;
    implements!(sstc_check::typed::Loop: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Place() {
    let _: &sstc_check::typed::Variable = &any::<&sstc_check::typed::Place>().variable;
    let _: &Vec<sstc_check::typed::Step> = &any::<&sstc_check::typed::Place>().path;
    implements!(sstc_check::typed::Place: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Slot() {
    let _: &sstc_syntax::ast::Name = &any::<&sstc_check::typed::Slot>().name;
    let _: &Option<(sstc_check::Ty, bool)> = &any::<&sstc_check::typed::Slot>().holds;
    implements!(sstc_check::typed::Slot: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn typed_Step() {
    match any::<&sstc_check::typed::Step>() {
        sstc_check::typed::Step::Part(a, b, ..) => take::<(&sstc_check::Ty, &usize)>((a, b)),
        sstc_check::typed::Step::Element(a, b, ..) => {
            take::<(&sstc_check::Ty, &sstc_check::typed::Expr)>((a, b))
        }
        sstc_check::typed::Step::Unit(a, b, ..) => {
            take::<(&sstc_check::Ty, &sstc_check::typed::Expr)>((a, b))
        }
        _ => {}
    }
    implements!(sstc_check::typed::Step: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Stmt() {
    let _: &sstc_check::typed::StmtKind = &any::<&sstc_check::typed::Stmt>().kind;
    let _: &sstc_syntax::Span = &any::<&sstc_check::typed::Stmt>().span;
    implements!(sstc_check::typed::Stmt: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_StmtKind() {
    let _: [sstc_check::typed::StmtKind; 3] = [
        sstc_check::typed::StmtKind::Break,
        sstc_check::typed::StmtKind::Continue,
        sstc_check::typed::StmtKind::Repeat,
    ];
    match any::<&sstc_check::typed::StmtKind>() {
        sstc_check::typed::StmtKind::Assign(a, b, ..) => {
            take::<(&sstc_check::typed::Place, &sstc_check::typed::Expr)>((a, b))
        }
        sstc_check::typed::StmtKind::Eval(a, ..) => take::<&sstc_check::typed::Expr>(a),
        sstc_check::typed::StmtKind::Block { statements, timers, .. } => {
            take::<(&Vec<sstc_check::typed::Stmt>, &Vec<sstc_check::typed::LocalId>)>((
                statements, timers,
            ))
        }
        sstc_check::typed::StmtKind::If { arms, otherwise, .. } => take::<(
            &Vec<(sstc_check::typed::Expr, Vec<sstc_check::typed::Stmt>)>,
            &Vec<sstc_check::typed::Stmt>,
        )>((arms, otherwise)),
        sstc_check::typed::StmtKind::Loop(a, ..) => take::<&Box<sstc_check::typed::Loop>>(a),
        sstc_check::typed::StmtKind::Label(a, ..) => take::<&sstc_syntax::ast::Name>(a),
        sstc_check::typed::StmtKind::Goto(a, ..) => take::<&sstc_syntax::ast::Name>(a),
        sstc_check::typed::StmtKind::Return(a, ..) => take::<&Option<sstc_check::typed::Expr>>(a),
        sstc_check::typed::StmtKind::Alt(a, ..) => take::<&Box<sstc_check::typed::Alt>>(a),
        sstc_check::typed::StmtKind::Interleave(a, ..) => take::<&Box<sstc_check::typed::Alt>>(a),
        sstc_check::typed::StmtKind::Step(a, b, ..) => {
            take::<(&sstc_syntax::ast::Name, &Vec<sstc_check::typed::Stmt>)>((a, b))
        }
        sstc_check::typed::StmtKind::Preamble(a, ..) => take::<&Vec<sstc_check::typed::Stmt>>(a),
        sstc_check::typed::StmtKind::Expect(a, ..) => take::<&Box<sstc_check::typed::Expect>>(a),
        _ => {}
    }
    implements!(sstc_check::typed::StmtKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Test() {
    let _: &Option<(sstc_check::typed::Expr, String)> = &any::<&sstc_check::typed::Test>().requires;
    let _: &Vec<sstc_check::typed::Stmt> = &any::<&sstc_check::typed::Test>().body;
    let _: &Option<Vec<sstc_check::typed::Stmt>> = &any::<&sstc_check::typed::Test>().postamble;
    implements!(sstc_check::typed::Test: PartialEq, Send, Sync, std::fmt::Debug);
}

fn typed_Variable() {
    match any::<&sstc_check::typed::Variable>() {
        sstc_check::typed::Variable::Local(a, ..) => take::<&sstc_check::typed::LocalId>(a),
        sstc_check::typed::Variable::Member(a, ..) => take::<&sstc_check::typed::Slot>(a),
        _ => {}
    }
    implements!(sstc_check::typed::Variable: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}
