#pragma once

#include "widgets/document/change.h"

#include <QWidget>

class QToolBar;

namespace nos::ui {

class TableSource;

/// One way to see a type or a lookup in the table panel.
class TablePage : public QWidget {
    Q_OBJECT

public:
    TablePage(TableSource& source, Section section, const char* name, const QString& title, const QString& purpose);

    Section section() const { return section_; }
    const QString& purpose() const { return purpose_; }
    /// The panel shows this at its top.
    QToolBar* tools() const { return tools_; }

    /// Whether it has anything to say of such a type.
    virtual bool suits(const Type& /*type*/) const { return true; }

    /// Only the page on show is refreshed.
    virtual void refresh() = 0;
    /// Another subject comes: typing ends, and what was chosen for the last is forgotten.
    virtual void leaveSubject() {}
    /// Whether what it shows is worked out with the parameters of the selected system.
    virtual bool followsSystem() const { return section_ == Section::Type; }
    virtual bool shows(const Place& /*place*/) const { return false; }
    virtual void reveal(const Place& /*place*/) {}

protected:
    TableSource& source() const { return source_; }

private:
    TableSource& source_;
    Section section_;
    QString purpose_;
    QToolBar* tools_;
};

} // namespace nos::ui
