#pragma once

#include "widgets/fields/syntax.h"
#include "widgets/fields/vocabulary.h"
#include "widgets/theme/theme.h"

#include <QSyntaxHighlighter>

namespace nos::ui {

theme::Role roleOf(Word::Kind kind);

/// Colours values, formulas and patterns by what each name means.
class Highlighter : public QSyntaxHighlighter {
public:
    Highlighter(QTextDocument* document, Syntax syntax);

    void setVocabulary(SharedVocabulary vocabulary);

protected:
    void highlightBlock(const QString& text) override;

private:
    theme::Role roleOfName(const QString& name, bool isCalled, bool isInFormula) const;
    theme::Role roleOfPort(std::string_view system, const QString& member) const;

    Syntax syntax_;
    SharedVocabulary vocabulary_;
};

} // namespace nos::ui
