//! The public items of `sstc_syntax` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_syntax::Dialect as _;
    use sstc_syntax::Lexeme as _;
    use sstc_syntax::LexemeKind as _;
    use sstc_syntax::MAX_CHAIN as _;
    use sstc_syntax::MAX_ERRORS as _;
    use sstc_syntax::MAX_NESTING as _;
    use sstc_syntax::PREPROCESSOR as _;
    use sstc_syntax::Span as _;
    use sstc_syntax::SyntaxError as _;
    use sstc_syntax::ast as _;
    use sstc_syntax::ast::Alt as _;
    use sstc_syntax::ast::Argument as _;
    use sstc_syntax::ast::Attribute as _;
    use sstc_syntax::ast::AttributeKind as _;
    use sstc_syntax::ast::Behaviour as _;
    use sstc_syntax::ast::BehaviourKind as _;
    use sstc_syntax::ast::Block as _;
    use sstc_syntax::ast::Body as _;
    use sstc_syntax::ast::Branch as _;
    use sstc_syntax::ast::BuiltinType as _;
    use sstc_syntax::ast::Case as _;
    use sstc_syntax::ast::Configure as _;
    use sstc_syntax::ast::ConfigureKind as _;
    use sstc_syntax::ast::Declaration as _;
    use sstc_syntax::ast::DeclarationKind as _;
    use sstc_syntax::ast::Declarator as _;
    use sstc_syntax::ast::Definition as _;
    use sstc_syntax::ast::DefinitionKind as _;
    use sstc_syntax::ast::Direction as _;
    use sstc_syntax::ast::Element as _;
    use sstc_syntax::ast::Enumerator as _;
    use sstc_syntax::ast::Expect as _;
    use sstc_syntax::ast::Expr as _;
    use sstc_syntax::ast::ExprKind as _;
    use sstc_syntax::ast::Field as _;
    use sstc_syntax::ast::File as _;
    use sstc_syntax::ast::For as _;
    use sstc_syntax::ast::Group as _;
    use sstc_syntax::ast::Header as _;
    use sstc_syntax::ast::Ident as _;
    use sstc_syntax::ast::Import as _;
    use sstc_syntax::ast::ImportElement as _;
    use sstc_syntax::ast::ImportKind as _;
    use sstc_syntax::ast::ImportName as _;
    use sstc_syntax::ast::ImportSelection as _;
    use sstc_syntax::ast::InfixOp as _;
    use sstc_syntax::ast::Item as _;
    use sstc_syntax::ast::Key as _;
    use sstc_syntax::ast::Length as _;
    use sstc_syntax::ast::MessageList as _;
    use sstc_syntax::ast::Module as _;
    use sstc_syntax::ast::Name as _;
    use sstc_syntax::ast::Operation as _;
    use sstc_syntax::ast::Parameter as _;
    use sstc_syntax::ast::PortEnd as _;
    use sstc_syntax::ast::PortType as _;
    use sstc_syntax::ast::Quantifier as _;
    use sstc_syntax::ast::Radix as _;
    use sstc_syntax::ast::Range as _;
    use sstc_syntax::ast::Refinement as _;
    use sstc_syntax::ast::Resource as _;
    use sstc_syntax::ast::Restriction as _;
    use sstc_syntax::ast::Returns as _;
    use sstc_syntax::ast::SetKind as _;
    use sstc_syntax::ast::Stmt as _;
    use sstc_syntax::ast::StmtKind as _;
    use sstc_syntax::ast::Template as _;
    use sstc_syntax::ast::TypeDefinition as _;
    use sstc_syntax::ast::TypeExpr as _;
    use sstc_syntax::ast::TypeKind as _;
    use sstc_syntax::ast::UnaryOp as _;
    use sstc_syntax::ast::Unsupported as _;
    use sstc_syntax::ast::ValueRedirect as _;
    use sstc_syntax::ast::Verdict as _;
    use sstc_syntax::ast::Visibility as _;
    use sstc_syntax::config as _;
    use sstc_syntax::config::Assignment as _;
    use sstc_syntax::config::Config as _;
    use sstc_syntax::config::Execution as _;
    use sstc_syntax::config::Fault as _;
    use sstc_syntax::config::File as _;
    use sstc_syntax::config::Host as _;
    use sstc_syntax::config::Place as _;
    use sstc_syntax::config::Target as _;
    use sstc_syntax::format as _;
    use sstc_syntax::lexemes as _;
    use sstc_syntax::parse as _;
    use sstc_syntax::parse_expression as _;
}

fn Dialect() {
    let _: [sstc_syntax::Dialect; 2] = [sstc_syntax::Dialect::Sst, sstc_syntax::Dialect::Ttcn];
    let _: sstc_syntax::Dialect = sstc_syntax::Dialect::of_path(any::<&str>());
    implements!(sstc_syntax::Dialect: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Lexeme() {
    let _: &sstc_syntax::LexemeKind = &any::<&sstc_syntax::Lexeme>().kind;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::Lexeme>().span;
    implements!(sstc_syntax::Lexeme: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn LexemeKind() {
    let _: [sstc_syntax::LexemeKind; 9] = [
        sstc_syntax::LexemeKind::Name,
        sstc_syntax::LexemeKind::SoftKeyword,
        sstc_syntax::LexemeKind::Keyword,
        sstc_syntax::LexemeKind::Punctuation,
        sstc_syntax::LexemeKind::Number,
        sstc_syntax::LexemeKind::Text,
        sstc_syntax::LexemeKind::Label,
        sstc_syntax::LexemeKind::Comment,
        sstc_syntax::LexemeKind::Invalid,
    ];
    implements!(sstc_syntax::LexemeKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn MAX_CHAIN() {
    let _: &usize = &sstc_syntax::MAX_CHAIN;
}

fn MAX_ERRORS() {
    let _: &usize = &sstc_syntax::MAX_ERRORS;
}

fn MAX_NESTING() {
    let _: &usize = &sstc_syntax::MAX_NESTING;
}

fn PREPROCESSOR() {
    let _: &&str = &sstc_syntax::PREPROCESSOR;
}

fn Span() {
    let _: &u32 = &any::<&sstc_syntax::Span>().start;
    let _: &u32 = &any::<&sstc_syntax::Span>().end;
    let _: sstc_syntax::Span = sstc_syntax::Span::new(any::<u32>(), any::<u32>());
    let _: sstc_syntax::Span =
        sstc_syntax::Span::to(any::<sstc_syntax::Span>(), any::<sstc_syntax::Span>());
    let _: sstc_syntax::Span = sstc_syntax::Span::shifted(any::<sstc_syntax::Span>(), any::<u32>());
    let _: std::ops::Range<usize> = sstc_syntax::Span::range(any::<sstc_syntax::Span>());
    implements!(sstc_syntax::Span: Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn SyntaxError() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::SyntaxError>().span;
    let _: &String = &any::<&sstc_syntax::SyntaxError>().message;
    implements!(sstc_syntax::SyntaxError: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Alt() {
    let _: &bool = &any::<&sstc_syntax::ast::Alt>().no_default;
    let _: &Vec<sstc_syntax::ast::Stmt> = &any::<&sstc_syntax::ast::Alt>().locals;
    let _: &Vec<sstc_syntax::ast::Branch> = &any::<&sstc_syntax::ast::Alt>().branches;
    implements!(sstc_syntax::ast::Alt: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Argument() {
    let _: &Option<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Argument>().name;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Argument>().value;
    implements!(sstc_syntax::ast::Argument: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Attribute() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Attribute>().span;
    let _: &sstc_syntax::ast::AttributeKind = &any::<&sstc_syntax::ast::Attribute>().kind;
    let _: &bool = &any::<&sstc_syntax::ast::Attribute>().overrides;
    let _: &bool = &any::<&sstc_syntax::ast::Attribute>().local;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Attribute>().targets;
    let _: &Vec<String> = &any::<&sstc_syntax::ast::Attribute>().encodings;
    let _: &String = &any::<&sstc_syntax::ast::Attribute>().text;
    implements!(sstc_syntax::ast::Attribute: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_AttributeKind() {
    let _: [sstc_syntax::ast::AttributeKind; 5] = [
        sstc_syntax::ast::AttributeKind::Encode,
        sstc_syntax::ast::AttributeKind::Variant,
        sstc_syntax::ast::AttributeKind::Display,
        sstc_syntax::ast::AttributeKind::Extension,
        sstc_syntax::ast::AttributeKind::Optional,
    ];
    implements!(sstc_syntax::ast::AttributeKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Behaviour() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Behaviour>().name;
    let _: &sstc_syntax::ast::Header = &any::<&sstc_syntax::ast::Behaviour>().header;
    let _: &Option<(sstc_syntax::ast::Expr, String)> =
        &any::<&sstc_syntax::ast::Behaviour>().requires;
    let _: &sstc_syntax::ast::Body = &any::<&sstc_syntax::ast::Behaviour>().body;
    implements!(sstc_syntax::ast::Behaviour: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_BehaviourKind() {
    let _: [sstc_syntax::ast::BehaviourKind; 4] = [
        sstc_syntax::ast::BehaviourKind::Function,
        sstc_syntax::ast::BehaviourKind::Altstep,
        sstc_syntax::ast::BehaviourKind::Testcase,
        sstc_syntax::ast::BehaviourKind::Control,
    ];
    implements!(sstc_syntax::ast::BehaviourKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ast_Block() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Block>().span;
    let _: &Vec<sstc_syntax::ast::Stmt> = &any::<&sstc_syntax::ast::Block>().statements;
    implements!(sstc_syntax::ast::Block: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Body() {
    let _: [sstc_syntax::ast::Body; 1] = [sstc_syntax::ast::Body::External];
    match any::<&sstc_syntax::ast::Body>() {
        sstc_syntax::ast::Body::Block(a) => take::<&sstc_syntax::ast::Block>(a),
        sstc_syntax::ast::Body::Altstep { locals, branches, .. } => take::<(
            &Vec<sstc_syntax::ast::Stmt>,
            &Vec<sstc_syntax::ast::Branch>,
        )>((locals, branches)),
        _ => {}
    }
    implements!(sstc_syntax::ast::Body: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Branch() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Branch>().span;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Branch>().guard;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Branch>().event;
    let _: &Option<sstc_syntax::ast::Block> = &any::<&sstc_syntax::ast::Branch>().body;
    implements!(sstc_syntax::ast::Branch: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_BuiltinType() {
    let _: [sstc_syntax::ast::BuiltinType; 12] = [
        sstc_syntax::ast::BuiltinType::Integer,
        sstc_syntax::ast::BuiltinType::Float,
        sstc_syntax::ast::BuiltinType::Boolean,
        sstc_syntax::ast::BuiltinType::Verdict,
        sstc_syntax::ast::BuiltinType::Bitstring,
        sstc_syntax::ast::BuiltinType::Hexstring,
        sstc_syntax::ast::BuiltinType::Octetstring,
        sstc_syntax::ast::BuiltinType::Charstring,
        sstc_syntax::ast::BuiltinType::UniversalCharstring,
        sstc_syntax::ast::BuiltinType::Anytype,
        sstc_syntax::ast::BuiltinType::Default,
        sstc_syntax::ast::BuiltinType::Timer,
    ];
    implements!(sstc_syntax::ast::BuiltinType: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ast_Case() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Case>().span;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Case>().templates;
    let _: &sstc_syntax::ast::Block = &any::<&sstc_syntax::ast::Case>().body;
    implements!(sstc_syntax::ast::Case: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Configure() {
    let _: &sstc_syntax::ast::ConfigureKind = &any::<&sstc_syntax::ast::Configure>().kind;
    let _: &Vec<sstc_syntax::ast::PortEnd> = &any::<&sstc_syntax::ast::Configure>().ends;
    let _: &Option<Vec<sstc_syntax::ast::Argument>> =
        &any::<&sstc_syntax::ast::Configure>().arguments;
    implements!(sstc_syntax::ast::Configure: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ConfigureKind() {
    let _: [sstc_syntax::ast::ConfigureKind; 4] = [
        sstc_syntax::ast::ConfigureKind::Connect,
        sstc_syntax::ast::ConfigureKind::Disconnect,
        sstc_syntax::ast::ConfigureKind::Map,
        sstc_syntax::ast::ConfigureKind::Unmap,
    ];
    implements!(sstc_syntax::ast::ConfigureKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Declaration() {
    let _: &sstc_syntax::ast::DeclarationKind = &any::<&sstc_syntax::ast::Declaration>().kind;
    let _: &Option<sstc_syntax::ast::Restriction> =
        &any::<&sstc_syntax::ast::Declaration>().template;
    let _: &Vec<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Declaration>().modifiers;
    let _: &Option<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::Declaration>().ty;
    let _: &Vec<sstc_syntax::ast::Declarator> =
        &any::<&sstc_syntax::ast::Declaration>().declarators;
    implements!(sstc_syntax::ast::Declaration: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_DeclarationKind() {
    let _: [sstc_syntax::ast::DeclarationKind; 5] = [
        sstc_syntax::ast::DeclarationKind::Const,
        sstc_syntax::ast::DeclarationKind::ModulePar,
        sstc_syntax::ast::DeclarationKind::Var,
        sstc_syntax::ast::DeclarationKind::Timer,
        sstc_syntax::ast::DeclarationKind::Port,
    ];
    implements!(sstc_syntax::ast::DeclarationKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Declarator() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Declarator>().name;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Declarator>().dimensions;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Declarator>().value;
    implements!(sstc_syntax::ast::Declarator: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Definition() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Definition>().span;
    let _: &Option<String> = &any::<&sstc_syntax::ast::Definition>().doc;
    let _: &Option<sstc_syntax::ast::Visibility> =
        &any::<&sstc_syntax::ast::Definition>().visibility;
    let _: &sstc_syntax::ast::DefinitionKind = &any::<&sstc_syntax::ast::Definition>().kind;
    let _: &Vec<sstc_syntax::ast::Attribute> = &any::<&sstc_syntax::ast::Definition>().attributes;
    implements!(sstc_syntax::ast::Definition: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_DefinitionKind() {
    match any::<&sstc_syntax::ast::DefinitionKind>() {
        sstc_syntax::ast::DefinitionKind::Import(a) => take::<&sstc_syntax::ast::Import>(a),
        sstc_syntax::ast::DefinitionKind::Friend(a) => take::<&Vec<sstc_syntax::ast::Ident>>(a),
        sstc_syntax::ast::DefinitionKind::Type(a) => take::<&sstc_syntax::ast::TypeDefinition>(a),
        sstc_syntax::ast::DefinitionKind::Declaration(a) => {
            take::<&sstc_syntax::ast::Declaration>(a)
        }
        sstc_syntax::ast::DefinitionKind::Template(a) => take::<&sstc_syntax::ast::Template>(a),
        sstc_syntax::ast::DefinitionKind::Behaviour(a) => take::<&sstc_syntax::ast::Behaviour>(a),
        sstc_syntax::ast::DefinitionKind::Unsupported { name, what, .. } => {
            take::<(&Option<sstc_syntax::ast::Ident>, &sstc_syntax::ast::Unsupported)>((name, what))
        }
        sstc_syntax::ast::DefinitionKind::Invalid { name, .. } => {
            take::<&Option<sstc_syntax::ast::Ident>>(name)
        }
        _ => {}
    }
    implements!(sstc_syntax::ast::DefinitionKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Direction() {
    let _: [sstc_syntax::ast::Direction; 3] = [
        sstc_syntax::ast::Direction::In,
        sstc_syntax::ast::Direction::Out,
        sstc_syntax::ast::Direction::InOut,
    ];
    implements!(sstc_syntax::ast::Direction: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ast_Element() {
    let _: &sstc_syntax::ast::Key = &any::<&sstc_syntax::ast::Element>().key;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Element>().value;
    implements!(sstc_syntax::ast::Element: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Enumerator() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Enumerator>().name;
    let _: &Option<String> = &any::<&sstc_syntax::ast::Enumerator>().doc;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Enumerator>().numbers;
    implements!(sstc_syntax::ast::Enumerator: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Expect() {
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Expect>().template;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Expect>().port;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Expect>().within;
    let _: &Option<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Expect>().name;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Expect>().because;
    implements!(sstc_syntax::ast::Expect: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Expr() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Expr>().span;
    let _: &sstc_syntax::ast::ExprKind = &any::<&sstc_syntax::ast::Expr>().kind;
    implements!(sstc_syntax::ast::Expr: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ExprKind() {
    let _: [sstc_syntax::ast::ExprKind; 11] = [
        sstc_syntax::ast::ExprKind::NotANumber,
        sstc_syntax::ast::ExprKind::Null,
        sstc_syntax::ast::ExprKind::Omit,
        sstc_syntax::ast::ExprKind::NotUsed,
        sstc_syntax::ast::ExprKind::Any,
        sstc_syntax::ast::ExprKind::AnyOrNone,
        sstc_syntax::ast::ExprKind::SelfComponent,
        sstc_syntax::ast::ExprKind::Mtc,
        sstc_syntax::ast::ExprKind::System,
        sstc_syntax::ast::ExprKind::Subject,
        sstc_syntax::ast::ExprKind::Invalid,
    ];
    match any::<&sstc_syntax::ast::ExprKind>() {
        sstc_syntax::ast::ExprKind::Integer(a) => take::<&sstc_syntax::ast::Name>(a),
        sstc_syntax::ast::ExprKind::Float(a) => take::<&f64>(a),
        sstc_syntax::ast::ExprKind::Boolean(a) => take::<&bool>(a),
        sstc_syntax::ast::ExprKind::Verdict(a) => take::<&sstc_syntax::ast::Verdict>(a),
        sstc_syntax::ast::ExprKind::Text(a) => take::<&Box<[u32]>>(a),
        sstc_syntax::ast::ExprKind::Binary(a, b) => {
            take::<(&sstc_syntax::ast::Radix, &sstc_syntax::ast::Name)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Macro(a) => take::<&sstc_syntax::ast::Name>(a),
        sstc_syntax::ast::ExprKind::Every(a, b) => {
            take::<(&sstc_syntax::ast::Quantifier, &sstc_syntax::ast::Resource)>((a, b))
        }
        sstc_syntax::ast::ExprKind::AllOfKind(a) => {
            take::<&Box<sstc_syntax::ast::ImportElement>>(a)
        }
        sstc_syntax::ast::ExprKind::Name(a) => take::<&sstc_syntax::ast::Name>(a),
        sstc_syntax::ast::ExprKind::Type(a) => take::<&sstc_syntax::ast::BuiltinType>(a),
        sstc_syntax::ast::ExprKind::Field(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &sstc_syntax::ast::Ident)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Index(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Call(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Vec<sstc_syntax::ast::Argument>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Operation(a) => take::<&Box<sstc_syntax::ast::Operation>>(a),
        sstc_syntax::ast::ExprKind::Alive(a) => take::<&Box<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::ExprKind::Decoded(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Unary(a, b) => {
            take::<(&sstc_syntax::ast::UnaryOp, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Infix(a, b, c) => take::<(
            &sstc_syntax::ast::InfixOp,
            &Box<sstc_syntax::ast::Expr>,
            &Box<sstc_syntax::ast::Expr>,
        )>((a, b, c)),
        sstc_syntax::ast::ExprKind::Compound(a) => take::<&Vec<sstc_syntax::ast::Element>>(a),
        sstc_syntax::ast::ExprKind::Parenthesised(a) => take::<&Vec<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::ExprKind::Range(a) => take::<&Box<sstc_syntax::ast::Range>>(a),
        sstc_syntax::ast::ExprKind::Set(a, b) => {
            take::<(&sstc_syntax::ast::SetKind, &Vec<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::AllFrom(a) => take::<&Box<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::ExprKind::Pattern { nocase, parts, .. } => {
            take::<(&bool, &Vec<sstc_syntax::ast::Expr>)>((nocase, parts))
        }
        sstc_syntax::ast::ExprKind::DecMatch { encoding, template, .. } => {
            take::<(&Option<Box<sstc_syntax::ast::Expr>>, &Box<sstc_syntax::ast::Expr>)>((
                encoding, template,
            ))
        }
        sstc_syntax::ast::ExprKind::Length(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Box<sstc_syntax::ast::Length>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::IfPresent(a) => take::<&Box<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::ExprKind::Typed(a, b) => {
            take::<(&Box<sstc_syntax::ast::TypeExpr>, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Modifies(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::ExprKind::Unsupported(a) => take::<&sstc_syntax::ast::Unsupported>(a),
        _ => {}
    }
    implements!(sstc_syntax::ast::ExprKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Field() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Field>().span;
    let _: &Option<String> = &any::<&sstc_syntax::ast::Field>().doc;
    let _: &bool = &any::<&sstc_syntax::ast::Field>().is_default;
    let _: &sstc_syntax::ast::TypeExpr = &any::<&sstc_syntax::ast::Field>().ty;
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Field>().name;
    let _: &sstc_syntax::ast::Refinement = &any::<&sstc_syntax::ast::Field>().refinement;
    let _: &bool = &any::<&sstc_syntax::ast::Field>().optional;
    let _: &Option<(String, sstc_syntax::Span)> = &any::<&sstc_syntax::ast::Field>().layout;
    implements!(sstc_syntax::ast::Field: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_File() {
    let _: &Vec<sstc_syntax::ast::Module> = &any::<&sstc_syntax::ast::File>().modules;
    let _: &Vec<sstc_syntax::Span> = &any::<&sstc_syntax::ast::File>().comments;
    implements!(sstc_syntax::ast::File: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_For() {
    let _: &sstc_syntax::ast::Stmt = &any::<&sstc_syntax::ast::For>().start;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::For>().condition;
    let _: &sstc_syntax::ast::Stmt = &any::<&sstc_syntax::ast::For>().step;
    let _: &sstc_syntax::ast::Block = &any::<&sstc_syntax::ast::For>().body;
    implements!(sstc_syntax::ast::For: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Group() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Group>().name;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Group>().span;
    let _: &Option<sstc_syntax::ast::Visibility> = &any::<&sstc_syntax::ast::Group>().visibility;
    let _: &Option<usize> = &any::<&sstc_syntax::ast::Group>().parent;
    let _: &Vec<sstc_syntax::ast::Attribute> = &any::<&sstc_syntax::ast::Group>().attributes;
    implements!(sstc_syntax::ast::Group: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Header() {
    let _: &sstc_syntax::ast::BehaviourKind = &any::<&sstc_syntax::ast::Header>().kind;
    let _: &Vec<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Header>().modifiers;
    let _: &Vec<sstc_syntax::ast::Parameter> = &any::<&sstc_syntax::ast::Header>().parameters;
    let _: &Option<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::Header>().runs_on;
    let _: &Option<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::Header>().mtc;
    let _: &Option<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::Header>().system;
    let _: &Option<sstc_syntax::ast::Returns> = &any::<&sstc_syntax::ast::Header>().returns;
    implements!(sstc_syntax::ast::Header: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Ident() {
    let _: &sstc_syntax::ast::Name = &any::<&sstc_syntax::ast::Ident>().name;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Ident>().span;
    implements!(sstc_syntax::ast::Ident: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Import() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Import>().module;
    let _: &Vec<String> = &any::<&sstc_syntax::ast::Import>().language;
    let _: &Option<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Import>().alias;
    let _: &sstc_syntax::ast::ImportSelection = &any::<&sstc_syntax::ast::Import>().selection;
    implements!(sstc_syntax::ast::Import: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ImportElement() {
    let _: &sstc_syntax::ast::ImportKind = &any::<&sstc_syntax::ast::ImportElement>().kind;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::ImportElement>().span;
    let _: &bool = &any::<&sstc_syntax::ast::ImportElement>().all;
    let _: &Vec<sstc_syntax::ast::ImportName> = &any::<&sstc_syntax::ast::ImportElement>().names;
    implements!(sstc_syntax::ast::ImportElement: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ImportKind() {
    let _: [sstc_syntax::ast::ImportKind; 10] = [
        sstc_syntax::ast::ImportKind::Group,
        sstc_syntax::ast::ImportKind::Type,
        sstc_syntax::ast::ImportKind::Template,
        sstc_syntax::ast::ImportKind::Const,
        sstc_syntax::ast::ImportKind::Testcase,
        sstc_syntax::ast::ImportKind::Altstep,
        sstc_syntax::ast::ImportKind::Function,
        sstc_syntax::ast::ImportKind::Signature,
        sstc_syntax::ast::ImportKind::ModulePar,
        sstc_syntax::ast::ImportKind::Import,
    ];
    implements!(sstc_syntax::ast::ImportKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ImportName() {
    let _: &Vec<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::ImportName>().path;
    let _: &Vec<sstc_syntax::ast::ImportElement> = &any::<&sstc_syntax::ast::ImportName>().except;
    implements!(sstc_syntax::ast::ImportName: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ImportSelection() {
    match any::<&sstc_syntax::ast::ImportSelection>() {
        sstc_syntax::ast::ImportSelection::All { except, .. } => {
            take::<&Vec<sstc_syntax::ast::ImportElement>>(except)
        }
        sstc_syntax::ast::ImportSelection::Listed(a) => {
            take::<&Vec<sstc_syntax::ast::ImportElement>>(a)
        }
        _ => {}
    }
    implements!(sstc_syntax::ast::ImportSelection: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_InfixOp() {
    let _: [sstc_syntax::ast::InfixOp; 25] = [
        sstc_syntax::ast::InfixOp::Add,
        sstc_syntax::ast::InfixOp::Subtract,
        sstc_syntax::ast::InfixOp::Multiply,
        sstc_syntax::ast::InfixOp::Divide,
        sstc_syntax::ast::InfixOp::Mod,
        sstc_syntax::ast::InfixOp::Rem,
        sstc_syntax::ast::InfixOp::Concat,
        sstc_syntax::ast::InfixOp::Equal,
        sstc_syntax::ast::InfixOp::NotEqual,
        sstc_syntax::ast::InfixOp::Less,
        sstc_syntax::ast::InfixOp::LessOrEqual,
        sstc_syntax::ast::InfixOp::Greater,
        sstc_syntax::ast::InfixOp::GreaterOrEqual,
        sstc_syntax::ast::InfixOp::And,
        sstc_syntax::ast::InfixOp::Or,
        sstc_syntax::ast::InfixOp::Xor,
        sstc_syntax::ast::InfixOp::And4b,
        sstc_syntax::ast::InfixOp::Or4b,
        sstc_syntax::ast::InfixOp::Xor4b,
        sstc_syntax::ast::InfixOp::ShiftLeft,
        sstc_syntax::ast::InfixOp::ShiftRight,
        sstc_syntax::ast::InfixOp::RotateLeft,
        sstc_syntax::ast::InfixOp::RotateRight,
        sstc_syntax::ast::InfixOp::Implies,
        sstc_syntax::ast::InfixOp::Except,
    ];
    implements!(sstc_syntax::ast::InfixOp: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Item() {
    let _: &u32 = &any::<&sstc_syntax::ast::Item>().offset;
    let _: &Option<usize> = &any::<&sstc_syntax::ast::Item>().group;
    let _: &std::sync::Arc<sstc_syntax::ast::Definition> =
        &any::<&sstc_syntax::ast::Item>().definition;
    implements!(sstc_syntax::ast::Item: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Key() {
    let _: [sstc_syntax::ast::Key; 1] = [sstc_syntax::ast::Key::Position];
    match any::<&sstc_syntax::ast::Key>() {
        sstc_syntax::ast::Key::Field(a) => take::<&sstc_syntax::ast::Ident>(a),
        sstc_syntax::ast::Key::Index(a) => take::<&Box<sstc_syntax::ast::Expr>>(a),
        _ => {}
    }
    implements!(sstc_syntax::ast::Key: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Length() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Length>().span;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Length>().min;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Length>().max;
    implements!(sstc_syntax::ast::Length: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_MessageList() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::MessageList>().span;
    let _: &sstc_syntax::ast::Direction = &any::<&sstc_syntax::ast::MessageList>().direction;
    let _: &Vec<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::MessageList>().types;
    implements!(sstc_syntax::ast::MessageList: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Module() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Module>().name;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Module>().span;
    let _: &Option<String> = &any::<&sstc_syntax::ast::Module>().doc;
    let _: &Vec<String> = &any::<&sstc_syntax::ast::Module>().language;
    let _: &Vec<sstc_syntax::ast::Item> = &any::<&sstc_syntax::ast::Module>().items;
    let _: &Vec<sstc_syntax::ast::Group> = &any::<&sstc_syntax::ast::Module>().groups;
    let _: &Vec<sstc_syntax::ast::Attribute> = &any::<&sstc_syntax::ast::Module>().attributes;
    implements!(sstc_syntax::ast::Module: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Name() {
    let _: sstc_syntax::ast::Name = any::<sstc_syntax::ast::Name>();
}

fn ast_Operation() {
    let _: &bool = &any::<&sstc_syntax::ast::Operation>().any_from;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().operation;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().to;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().from;
    let _: &Vec<sstc_syntax::ast::ValueRedirect> = &any::<&sstc_syntax::ast::Operation>().values;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().sender;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().index;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Operation>().verdict;
    implements!(sstc_syntax::ast::Operation: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Parameter() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Parameter>().span;
    let _: &Option<sstc_syntax::ast::Direction> = &any::<&sstc_syntax::ast::Parameter>().direction;
    let _: &Option<sstc_syntax::ast::Restriction> = &any::<&sstc_syntax::ast::Parameter>().template;
    let _: &Vec<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Parameter>().modifiers;
    let _: &sstc_syntax::ast::TypeExpr = &any::<&sstc_syntax::ast::Parameter>().ty;
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Parameter>().name;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Parameter>().dimensions;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Parameter>().default;
    implements!(sstc_syntax::ast::Parameter: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_PortEnd() {
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::PortEnd>().component;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::PortEnd>().port;
    implements!(sstc_syntax::ast::PortEnd: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_PortType() {
    let _: &Option<sstc_syntax::ast::Unsupported> =
        &any::<&sstc_syntax::ast::PortType>().unsupported;
    let _: &Vec<sstc_syntax::ast::MessageList> = &any::<&sstc_syntax::ast::PortType>().lists;
    let _: &Vec<sstc_syntax::ast::TypeExpr> = &any::<&sstc_syntax::ast::PortType>().address;
    let _: &Vec<Vec<sstc_syntax::ast::Parameter>> =
        &any::<&sstc_syntax::ast::PortType>().map_parameters;
    let _: &Vec<Vec<sstc_syntax::ast::Parameter>> =
        &any::<&sstc_syntax::ast::PortType>().unmap_parameters;
    implements!(sstc_syntax::ast::PortType: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Quantifier() {
    let _: [sstc_syntax::ast::Quantifier; 2] =
        [sstc_syntax::ast::Quantifier::Any, sstc_syntax::ast::Quantifier::All];
    implements!(sstc_syntax::ast::Quantifier: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Radix() {
    let _: [sstc_syntax::ast::Radix; 3] = [
        sstc_syntax::ast::Radix::Bit,
        sstc_syntax::ast::Radix::Hex,
        sstc_syntax::ast::Radix::Octet,
    ];
    implements!(sstc_syntax::ast::Radix: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Range() {
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Range>().low;
    let _: &bool = &any::<&sstc_syntax::ast::Range>().low_excluded;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Range>().high;
    let _: &bool = &any::<&sstc_syntax::ast::Range>().high_excluded;
    implements!(sstc_syntax::ast::Range: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Refinement() {
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Refinement>().dimensions;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Refinement>().allowed;
    let _: &Option<Box<sstc_syntax::ast::Length>> = &any::<&sstc_syntax::ast::Refinement>().length;
    implements!(sstc_syntax::ast::Refinement: Clone, Default, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Resource() {
    let _: [sstc_syntax::ast::Resource; 3] = [
        sstc_syntax::ast::Resource::Port,
        sstc_syntax::ast::Resource::Timer,
        sstc_syntax::ast::Resource::Component,
    ];
    implements!(sstc_syntax::ast::Resource: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Restriction() {
    let _: [sstc_syntax::ast::Restriction; 4] = [
        sstc_syntax::ast::Restriction::None,
        sstc_syntax::ast::Restriction::Omit,
        sstc_syntax::ast::Restriction::Value,
        sstc_syntax::ast::Restriction::Present,
    ];
    implements!(sstc_syntax::ast::Restriction: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn ast_Returns() {
    let _: &Option<sstc_syntax::ast::Restriction> = &any::<&sstc_syntax::ast::Returns>().template;
    let _: &sstc_syntax::ast::TypeExpr = &any::<&sstc_syntax::ast::Returns>().ty;
    let _: &Vec<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Returns>().dimensions;
    implements!(sstc_syntax::ast::Returns: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_SetKind() {
    let _: [sstc_syntax::ast::SetKind; 5] = [
        sstc_syntax::ast::SetKind::Complement,
        sstc_syntax::ast::SetKind::Conjunct,
        sstc_syntax::ast::SetKind::Superset,
        sstc_syntax::ast::SetKind::Subset,
        sstc_syntax::ast::SetKind::Permutation,
    ];
    implements!(sstc_syntax::ast::SetKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Stmt() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Stmt>().span;
    let _: &sstc_syntax::ast::StmtKind = &any::<&sstc_syntax::ast::Stmt>().kind;
    implements!(sstc_syntax::ast::Stmt: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_StmtKind() {
    let _: [sstc_syntax::ast::StmtKind; 3] = [
        sstc_syntax::ast::StmtKind::Break,
        sstc_syntax::ast::StmtKind::Continue,
        sstc_syntax::ast::StmtKind::Repeat,
    ];
    match any::<&sstc_syntax::ast::StmtKind>() {
        sstc_syntax::ast::StmtKind::Declaration(a, b) => {
            take::<(&Box<sstc_syntax::ast::Declaration>, &Vec<sstc_syntax::ast::Attribute>)>((a, b))
        }
        sstc_syntax::ast::StmtKind::Template(a, b) => {
            take::<(&Box<sstc_syntax::ast::Template>, &Vec<sstc_syntax::ast::Attribute>)>((a, b))
        }
        sstc_syntax::ast::StmtKind::Assign(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::StmtKind::Expr(a) => take::<&sstc_syntax::ast::Expr>(a),
        sstc_syntax::ast::StmtKind::NoDefault(a) => take::<&sstc_syntax::ast::Expr>(a),
        sstc_syntax::ast::StmtKind::Catching(a, b) => take::<(
            &Box<sstc_syntax::ast::Expr>,
            &Vec<(sstc_syntax::ast::Ident, sstc_syntax::ast::Block)>,
        )>((a, b)),
        sstc_syntax::ast::StmtKind::Block(a) => take::<&sstc_syntax::ast::Block>(a),
        sstc_syntax::ast::StmtKind::If { arms, otherwise, .. } => take::<(
            &Vec<(sstc_syntax::ast::Expr, sstc_syntax::ast::Block)>,
            &Option<sstc_syntax::ast::Block>,
        )>((arms, otherwise)),
        sstc_syntax::ast::StmtKind::For(a) => take::<&Box<sstc_syntax::ast::For>>(a),
        sstc_syntax::ast::StmtKind::While(a, b) => {
            take::<(&Box<sstc_syntax::ast::Expr>, &sstc_syntax::ast::Block)>((a, b))
        }
        sstc_syntax::ast::StmtKind::DoWhile(a, b) => {
            take::<(&sstc_syntax::ast::Block, &Box<sstc_syntax::ast::Expr>)>((a, b))
        }
        sstc_syntax::ast::StmtKind::Select { union, subject, cases, .. } => {
            take::<(&bool, &Box<sstc_syntax::ast::Expr>, &Vec<sstc_syntax::ast::Case>)>((
                union, subject, cases,
            ))
        }
        sstc_syntax::ast::StmtKind::Alt(a) => take::<&sstc_syntax::ast::Alt>(a),
        sstc_syntax::ast::StmtKind::Interleave(a) => take::<&sstc_syntax::ast::Alt>(a),
        sstc_syntax::ast::StmtKind::Label(a) => take::<&sstc_syntax::ast::Ident>(a),
        sstc_syntax::ast::StmtKind::Goto(a) => take::<&sstc_syntax::ast::Ident>(a),
        sstc_syntax::ast::StmtKind::Return(a) => take::<&Option<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::StmtKind::Configure(a) => take::<&Box<sstc_syntax::ast::Configure>>(a),
        sstc_syntax::ast::StmtKind::Step(a, b) => {
            take::<(&sstc_syntax::ast::Ident, &Box<sstc_syntax::ast::Stmt>)>((a, b))
        }
        sstc_syntax::ast::StmtKind::Send { template, port, .. } => take::<(
            &Box<sstc_syntax::ast::Expr>,
            &Option<Box<sstc_syntax::ast::Expr>>,
        )>((template, port)),
        sstc_syntax::ast::StmtKind::Expect(a) => take::<&Box<sstc_syntax::ast::Expect>>(a),
        sstc_syntax::ast::StmtKind::Quiet(a) => take::<&sstc_syntax::ast::Expr>(a),
        sstc_syntax::ast::StmtKind::Wait(a) => take::<&sstc_syntax::ast::Expr>(a),
        sstc_syntax::ast::StmtKind::Preamble(a) => take::<&sstc_syntax::ast::Block>(a),
        sstc_syntax::ast::StmtKind::Postamble(a) => take::<&sstc_syntax::ast::Block>(a),
        sstc_syntax::ast::StmtKind::Todo(a) => take::<&String>(a),
        sstc_syntax::ast::StmtKind::Unsupported(a) => take::<&sstc_syntax::ast::Unsupported>(a),
        sstc_syntax::ast::StmtKind::Invalid(a) => take::<&Vec<sstc_syntax::ast::Ident>>(a),
        _ => {}
    }
    implements!(sstc_syntax::ast::StmtKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Template() {
    let _: &sstc_syntax::ast::Restriction = &any::<&sstc_syntax::ast::Template>().restriction;
    let _: &Vec<sstc_syntax::ast::Ident> = &any::<&sstc_syntax::ast::Template>().modifiers;
    let _: &sstc_syntax::ast::TypeExpr = &any::<&sstc_syntax::ast::Template>().ty;
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::Template>().name;
    let _: &Vec<sstc_syntax::ast::Parameter> = &any::<&sstc_syntax::ast::Template>().parameters;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::Template>().modifies;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::Template>().body;
    implements!(sstc_syntax::ast::Template: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_TypeDefinition() {
    let _: &sstc_syntax::ast::Ident = &any::<&sstc_syntax::ast::TypeDefinition>().name;
    let _: &sstc_syntax::ast::TypeExpr = &any::<&sstc_syntax::ast::TypeDefinition>().ty;
    let _: &sstc_syntax::ast::Refinement = &any::<&sstc_syntax::ast::TypeDefinition>().refinement;
    implements!(sstc_syntax::ast::TypeDefinition: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_TypeExpr() {
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::TypeExpr>().span;
    let _: &sstc_syntax::ast::TypeKind = &any::<&sstc_syntax::ast::TypeExpr>().kind;
    implements!(sstc_syntax::ast::TypeExpr: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_TypeKind() {
    match any::<&sstc_syntax::ast::TypeKind>() {
        sstc_syntax::ast::TypeKind::Builtin(a) => take::<&sstc_syntax::ast::BuiltinType>(a),
        sstc_syntax::ast::TypeKind::Named(a) => take::<&Box<sstc_syntax::ast::Expr>>(a),
        sstc_syntax::ast::TypeKind::Record(a) => take::<&Vec<sstc_syntax::ast::Field>>(a),
        sstc_syntax::ast::TypeKind::Set(a) => take::<&Vec<sstc_syntax::ast::Field>>(a),
        sstc_syntax::ast::TypeKind::Union(a) => take::<&Vec<sstc_syntax::ast::Field>>(a),
        sstc_syntax::ast::TypeKind::Enumerated(a) => take::<&Vec<sstc_syntax::ast::Enumerator>>(a),
        sstc_syntax::ast::TypeKind::List { unordered, length, element, .. } => {
            take::<(&bool, &Option<Box<sstc_syntax::ast::Length>>, &Box<sstc_syntax::ast::TypeExpr>)>(
                (unordered, length, element),
            )
        }
        sstc_syntax::ast::TypeKind::Map { key, value, .. } => take::<(
            &Box<sstc_syntax::ast::TypeExpr>,
            &Box<sstc_syntax::ast::TypeExpr>,
        )>((key, value)),
        sstc_syntax::ast::TypeKind::Port(a) => take::<&Box<sstc_syntax::ast::PortType>>(a),
        sstc_syntax::ast::TypeKind::Component { extends, members, .. } => {
            take::<(&Vec<sstc_syntax::ast::TypeExpr>, &Vec<sstc_syntax::ast::Stmt>)>((
                extends, members,
            ))
        }
        sstc_syntax::ast::TypeKind::Behaviour(a) => take::<&Box<sstc_syntax::ast::Header>>(a),
        sstc_syntax::ast::TypeKind::Unsupported(a) => take::<&sstc_syntax::ast::Unsupported>(a),
        _ => {}
    }
    implements!(sstc_syntax::ast::TypeKind: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_UnaryOp() {
    let _: [sstc_syntax::ast::UnaryOp; 4] = [
        sstc_syntax::ast::UnaryOp::Plus,
        sstc_syntax::ast::UnaryOp::Minus,
        sstc_syntax::ast::UnaryOp::Not,
        sstc_syntax::ast::UnaryOp::Not4b,
    ];
    implements!(sstc_syntax::ast::UnaryOp: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Unsupported() {
    let _: &&'static str = &any::<&sstc_syntax::ast::Unsupported>().feature;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::ast::Unsupported>().span;
    implements!(sstc_syntax::ast::Unsupported: Clone, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_ValueRedirect() {
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::ast::ValueRedirect>().target;
    let _: &Option<sstc_syntax::ast::Expr> = &any::<&sstc_syntax::ast::ValueRedirect>().part;
    implements!(sstc_syntax::ast::ValueRedirect: Clone, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Verdict() {
    let _: [sstc_syntax::ast::Verdict; 5] = [
        sstc_syntax::ast::Verdict::None,
        sstc_syntax::ast::Verdict::Pass,
        sstc_syntax::ast::Verdict::Inconc,
        sstc_syntax::ast::Verdict::Fail,
        sstc_syntax::ast::Verdict::Error,
    ];
    implements!(sstc_syntax::ast::Verdict: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn ast_Visibility() {
    let _: [sstc_syntax::ast::Visibility; 3] = [
        sstc_syntax::ast::Visibility::Public,
        sstc_syntax::ast::Visibility::Friend,
        sstc_syntax::ast::Visibility::Private,
    ];
    implements!(sstc_syntax::ast::Visibility: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn config_Assignment() {
    let _: &bool = &any::<&sstc_syntax::config::Assignment>().in_every_module;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::config::Assignment>().target;
    let _: &bool = &any::<&sstc_syntax::config::Assignment>().appends;
    let _: &sstc_syntax::ast::Expr = &any::<&sstc_syntax::config::Assignment>().value;
    let _: sstc_syntax::config::Place = sstc_syntax::config::Assignment::place(
        any::<&sstc_syntax::config::Assignment>(),
        any::<sstc_syntax::Span>(),
    );
    implements!(sstc_syntax::config::Assignment: Send, Sync, std::fmt::Debug);
}

fn config_Config() {
    let _: &Vec<sstc_syntax::config::File> = &any::<&sstc_syntax::config::Config>().files;
    let _: &Vec<sstc_syntax::config::Assignment> =
        &any::<&sstc_syntax::config::Config>().assignments;
    let _: &Vec<sstc_syntax::config::Execution> = &any::<&sstc_syntax::config::Config>().executions;
    let _: &Vec<String> = &any::<&sstc_syntax::config::Config>().passed_over;
    let _: &Vec<sstc_syntax::config::Fault> = &any::<&sstc_syntax::config::Config>().errors;
    let _: sstc_syntax::config::Config = sstc_syntax::config::Config::read(
        any::<sstc_syntax::config::File>(),
        any::<&dyn sstc_syntax::config::Host>(),
    );
    implements!(sstc_syntax::config::Config: Default, Send, Sync, std::fmt::Debug);
}

fn config_Execution() {
    let _: &String = &any::<&sstc_syntax::config::Execution>().module;
    let _: &sstc_syntax::config::Target = &any::<&sstc_syntax::config::Execution>().target;
    let _: &sstc_syntax::config::Place = &any::<&sstc_syntax::config::Execution>().place;
    implements!(sstc_syntax::config::Execution: Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn config_Fault() {
    let _: &sstc_syntax::config::Place = &any::<&sstc_syntax::config::Fault>().place;
    let _: &String = &any::<&sstc_syntax::config::Fault>().message;
    implements!(sstc_syntax::config::Fault: Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn config_File() {
    let _: &std::path::PathBuf = &any::<&sstc_syntax::config::File>().path;
    let _: &String = &any::<&sstc_syntax::config::File>().text;
    implements!(sstc_syntax::config::File: Send, Sync, std::fmt::Debug);
}

fn config_Host() {
    struct Own;
    impl sstc_syntax::config::Host for Own {
        fn read(&self, _: &std::path::Path) -> Result<String, String> {
            any()
        }
        fn identity(&self, _: &std::path::Path) -> std::path::PathBuf {
            any()
        }
        fn environment_variable(&self, _: &str) -> Option<String> {
            any()
        }
    }
    let _: Result<String, String> =
        sstc_syntax::config::Host::read(any::<&Own>(), any::<&std::path::Path>());
    let _: std::path::PathBuf =
        sstc_syntax::config::Host::identity(any::<&Own>(), any::<&std::path::Path>());
    let _: Option<String> =
        sstc_syntax::config::Host::environment_variable(any::<&Own>(), any::<&str>());
}

fn config_Place() {
    let _: &usize = &any::<&sstc_syntax::config::Place>().file;
    let _: &sstc_syntax::Span = &any::<&sstc_syntax::config::Place>().span;
    implements!(sstc_syntax::config::Place: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn config_Target() {
    let _: [sstc_syntax::config::Target; 2] =
        [sstc_syntax::config::Target::Control, sstc_syntax::config::Target::EveryTest];
    match any::<&sstc_syntax::config::Target>() {
        sstc_syntax::config::Target::Test(a) => take::<&String>(a),
        _ => {}
    }
    implements!(sstc_syntax::config::Target: Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn format() {
    let _: Result<String, Vec<sstc_syntax::SyntaxError>> =
        sstc_syntax::format(any::<&str>(), any::<sstc_syntax::Dialect>());
}

fn lexemes() {
    let _: Vec<sstc_syntax::Lexeme> =
        sstc_syntax::lexemes(any::<&str>(), any::<sstc_syntax::Dialect>());
}

fn parse() {
    let _: (sstc_syntax::ast::File, Vec<sstc_syntax::SyntaxError>) =
        sstc_syntax::parse(any::<&str>(), any::<sstc_syntax::Dialect>());
}

fn parse_expression() {
    let _: Result<sstc_syntax::ast::Expr, sstc_syntax::SyntaxError> =
        sstc_syntax::parse_expression(any::<&str>(), any::<sstc_syntax::Dialect>());
}
