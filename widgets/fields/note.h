#pragma once

#include <QWidget>

#include <vector>

class QLabel;

namespace nos::ui {

class TextField;

/// Says what is wrong, under the fields that it is wrong with. Hidden while all is well.
class Note : public QWidget {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Error, Warning };

    explicit Note(std::vector<const TextField*> fields = {}, Kind kind = Kind::Error);
    explicit Note(Kind kind) : Note({}, kind) {}

    /// Shown after the fields' own.
    void setMessages(QStringList messages);

private:
    void gather();
    void recolour();

    std::vector<const TextField*> fields_;
    Kind kind_;
    QStringList messages_;
    QLabel* label_;
};

/// Wraps at any width, and never asks for more of it.
QLabel* wrapping(QLabel* label);

} // namespace nos::ui
