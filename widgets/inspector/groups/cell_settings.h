#pragma once

#include "core/model/model.h"
#include "widgets/fields/text_field.h"

#include <QCoreApplication>

class QLabel;

namespace nos::ui {

class Segments;
class Subject;

/// What a real variable has beside its range: its cells, its sensor's error, and its edge. Hidden for any other.
class CellSettings : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(CellSettings)

public:
    using FieldMaker = std::function<TextField*(const QString& name, const QString& accessibleName, Binding binding)>;

    CellSettings(Subject& subject, std::size_t variable, const FieldMaker& makeField);

    void load();

private:
    /// Null unless the variable is there, and real.
    const RealRange* range() const;
    Binding bindingFor(const QString& undoText, std::function<Quantity(const RealRange&)> get,
                       std::function<void(RealRange&, Quantity)> set);

    Subject& subject_;
    std::size_t variable_;
    QLabel* width_;
    Segments* edges_;
};

/// "639,200 cells in all". Empty unless the subject's type has a real variable, and the count can be told.
QString cellCountText(const Subject& subject);

} // namespace nos::ui
