#pragma once

#include <QScrollArea>

class QGridLayout;
class QVBoxLayout;

namespace nos::ui {

class ExampleCard;

/// What the window shows while no file is open.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    explicit StartPage(QWidget* parent = nullptr);

signals:
    void newRequested();
    void openRequested();
    void importRequested();
    void tutorialRequested();
    void exampleChosen(const QString& name);
    void fileChosen(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeSideColumn();
    QWidget* makeGallery();
    void listRecentFiles();
    void arrangeCards();

    QVBoxLayout* recent_;
    QGridLayout* grid_;
    QList<ExampleCard*> cards_;
    int columns_ = 0;
};

} // namespace nos::ui
