#pragma once

#include "widgets/fields/picker.h"

#include <QAbstractButton>

namespace nos::ui {

/// Looks like a combo box, but opens a Picker, so that its choices may be very many. The wheel never changes it.
class PickButton : public QAbstractButton {
    Q_OBJECT

public:
    PickButton(const QString& prompt, ChoiceSource source, QWidget* parent = nullptr);

    /// `text` is plain.
    void setCurrent(const QString& text, const QIcon& icon = {});
    const QString& current() const { return current_; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString current_;
};

} // namespace nos::ui
