#pragma once

#include "widgets/fields/syntax.h"
#include "widgets/fields/vocabulary.h"

#include <QObject>

class QCompleter;
class QKeyEvent;
class QPlainTextEdit;
class QStandardItemModel;

namespace nos::ui {

/// Offers the names that fit the one being typed.
class Completion : public QObject {
public:
    Completion(QPlainTextEdit& editor, Syntax syntax);

    /// Unless `isAskedFor`, it offers nothing once the name is whole, nor before its first letter but after a system.
    void offer(SharedVocabulary vocabulary, bool isAskedFor);
    bool isOpen() const;
    void close();
    /// Whether the key was one that takes or declines the offer.
    bool handle(const QKeyEvent& event);

private:
    void insert(const QModelIndex& index);
    void open();

    QPlainTextEdit& editor_;
    Syntax syntax_;
    QStandardItemModel* offers_;
    QCompleter* completer_;
    SharedVocabulary vocabulary_;
    int prefixLength_ = 0;
};

} // namespace nos::ui
