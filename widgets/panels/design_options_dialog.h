#pragma once

#include "core/synthesis/design.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace nos::ui {

/// How far design goes, what it reports, and what it may spend.
class DesignOptionsDialog : public QDialog {
    Q_OBJECT

public:
    explicit DesignOptionsDialog(const DesignOptions& options, QWidget* parent = nullptr);

    DesignOptions options() const;

private:
    void present(const DesignOptions& options);

    QComboBox* until_;
    QSpinBox* maxLevel_;
    QCheckBox* bestAccuracy_;
    QCheckBox* fastest_;
    QCheckBox* fromScratch_;
    QSpinBox* levelSeconds_;
    QSpinBox* totalSeconds_;
    QSpinBox* memory_;
    QSpinBox* threads_;
};

} // namespace nos::ui
