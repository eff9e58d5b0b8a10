#pragma once

#include <QWidget>

#include <cstdint>

namespace nos::ui {

class NetworkCanvas;
struct Workspace;

/// The network, read-only, to stand beside a chart. It pans, zooms and selects, and keeps what matters in sight.
/// All canvases of a workspace share one diagram, so one more costs next to nothing.
class NetworkPreview : public QWidget {
    Q_OBJECT

public:
    /// Which part of ViewState it draws.
    enum class Shows : std::uint8_t { SubNetwork, Moment };

    NetworkPreview(Workspace& workspace, Shows shows, QWidget* parent = nullptr);

    /// Asks for a file, and writes the picture as PNG, SVG or PDF.
    void exportPicture();

private:
    NetworkCanvas* canvas_;
};

} // namespace nos::ui
