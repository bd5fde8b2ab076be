// Runs before the app, in ES5 and outside the bundle, since an old browser cannot even parse that.
(function () {
  /** Each is something that the app uses, and between them they mark Safari 16.4, Chrome 111 and Firefox 115. */
  var FEATURES = {
    WebAssembly: function () {
      return WebAssembly.instantiate;
    },
    'web workers': function () {
      return Worker;
    },
    'compression streams': function () {
      return CompressionStream && DecompressionStream;
    },
    'the JavaScript of 2023': function () {
      var list = [];
      var methods = list.toSorted && list.toReversed && list.toSpliced && list['with'] && list.findLast && list.at;
      return methods && structuredClone && WeakRef && Intl.supportedValuesOf && new RegExp('(?<=a)b');
    },
    'mixed colours in CSS': function () {
      return CSS.supports('color', 'color-mix(in srgb, red, blue)');
    },
  };

  var lacking = Object.keys(FEATURES).filter(function (name) {
    try {
      return !FEATURES[name]();
    } catch (error) {
      return error;
    }
  });
  if (!lacking.length) return;

  var notice = document.createElement('main');
  notice.id = 'old-browser';
  notice.setAttribute('role', 'alert');
  notice.style.cssText = 'max-width: 34em; margin: 15vh auto; padding: 0 1.5em; font: 17px/1.5 system-ui, sans-serif';
  function add(tag, text) {
    var element = notice.appendChild(document.createElement(tag));
    element.textContent = text;
    element.style.margin = '0 0 0.8em';
  }
  add('h1', 'Busbar needs a newer browser');
  add(
    'p',
    'It runs in Safari 16.4, Chrome or Edge 111, Firefox 115, and later versions. On an iPhone or iPad, every browser needs iOS 16.4.',
  );
  add('p', 'This browser lacks ' + lacking.join(', ') + '.');
  if (lacking[0] === 'WebAssembly')
    add('p', 'A new browser may have WebAssembly switched off, by Lockdown Mode or by a school’s settings.');
  add('p', 'Update it, or open this address in another one. Your link and your saved work are unharmed.');
  document.body.replaceChild(notice, document.getElementById('splash'));
})();
